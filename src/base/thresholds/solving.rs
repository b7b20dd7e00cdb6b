// solving
