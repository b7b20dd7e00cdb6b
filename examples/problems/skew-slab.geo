// A rhombus of side 10 with an angle of 60 degrees. Mesh it with: gmsh -2 skew-slab.geo
Point(1) = {0, 0, 0};
Point(2) = {10, 0, 0};
Point(3) = {15, 5 * Sqrt(3), 0};
Point(4) = {5, 5 * Sqrt(3), 0};
Line(1) = {1, 2};
Line(2) = {2, 3};
Line(3) = {3, 4};
Line(4) = {4, 1};
Curve Loop(1) = {1:4};
Plane Surface(1) = {1};
Transfinite Curve{1:4} = 9;
Transfinite Surface{1};
Physical Curve("abutments") = {2, 4};
Physical Surface("slab") = {1};
