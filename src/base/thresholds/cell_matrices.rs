// cell_matrices
