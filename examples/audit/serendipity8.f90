! The shape functions of an eight-node serendipity quadrilateral, for `patchlab audit shape`.
!
!     gfortran serendipity8.f90 -o serendipity8
!     patchlab audit shape --cell quadrilateral --run ./serendipity8
program serendipity8
  implicit none
  integer, parameter :: wp = kind(1.0d0)
  real(wp) :: point(2), values(8), gradients(2, 8)
  integer :: status

  ! A line in: a point. A line out: the values, then the gradients, function by function.
  do
    read (*, *, iostat=status) point
    if (status /= 0) exit
    call shape_functions(point(1), point(2), values, gradients)
    write (*, '(*(ES25.16E3))') values, gradients
  end do

contains

  ! The corners of [-1, 1]^2 anticlockwise, then the midpoints of the edges. dn(i, a) is along axis i.
  subroutine shape_functions(xi, eta, n, dn)
    real(wp), intent(in) :: xi, eta
    real(wp), intent(out) :: n(8), dn(2, 8)
    integer, parameter :: node_xi(8) = [-1, 1, 1, -1, 0, 1, 0, -1]
    integer, parameter :: node_eta(8) = [-1, -1, 1, 1, -1, 0, 1, 0]
    integer :: a, p, q

    do a = 1, 8
      p = node_xi(a)
      q = node_eta(a)
      if (p == 0) then
        n(a) = (1 - xi**2) * (1 + q * eta) / 2
        dn(1, a) = -xi * (1 + q * eta)
        dn(2, a) = q * (1 - xi**2) / 2
      else if (q == 0) then
        n(a) = (1 + p * xi) * (1 - eta**2) / 2
        dn(1, a) = p * (1 - eta**2) / 2
        dn(2, a) = -eta * (1 + p * xi)
      else
        n(a) = (1 + p * xi) * (1 + q * eta) * (p * xi + q * eta - 1) / 4
        dn(1, a) = p * (1 + q * eta) * (2 * p * xi + q * eta) / 4
        dn(2, a) = q * (1 + p * xi) * (p * xi + 2 * q * eta) / 4
      end if
    end do
  end subroutine shape_functions

end program serendipity8
