!     Stands in for the file that Abaqus supplies: reals are double.
      implicit double precision (a-h, o-z)
