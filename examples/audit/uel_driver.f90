! Calls an Abaqus UEL without Abaqus, for `patchlab audit stiffness`. The routine itself needs no change.
!
!     gfortran uel_driver.f90 uel.f -o uel
!     patchlab audit stiffness --like Q4 --physics plane-stress --run ./uel
!
! For a routine of your own:
! - Set the sizes below as on its *USER ELEMENT line. Its nodes must come in the order that `patchlab show` gives for
!   the --like element, each with its displacements and no other unknown.
! - Put E and nu where it looks for them in PROPS, and give it a thickness of 1.
! - Copy ABA_PARAM.INC beside it, in the letter case of its INCLUDE line.
! - If it calls utilities of Abaqus, such as XIT, link stand-ins for them.
! - Unit 6 is standard output here, and that is for the matrix alone. Send messages to unit 0.
program uel_driver
  implicit none
  integer, parameter :: dp = kind(1.0d0)

  integer, parameter :: nnode = 4  ! NODES
  integer, parameter :: mcrd = 2  ! COORDINATES
  integer, parameter :: nprops = 2  ! PROPERTIES
  integer, parameter :: njprop = 0  ! I PROPERTIES
  integer, parameter :: nsvars = 1  ! VARIABLES
  integer, parameter :: jtype = 1  ! TYPE=U1
  integer, parameter :: ndofel = mcrd * nnode

  real(dp) :: young, nu, coords(mcrd, nnode), amatrx(ndofel, ndofel)
  integer :: status

  ! A line in: E, nu, x1, y1, x2, y2, ... A line out: the matrix by rows, where Fortran stores it by columns.
  do
    read (*, *, iostat=status) young, nu, coords
    if (status /= 0) exit
    call first_increment([young, nu])
    write (*, '(*(ES25.16E3))') transpose(amatrx)
  end do

contains

  ! Fills in AMATRX as at the start of a static step: no displacement, no load and no history.
  subroutine first_increment(props)
    real(dp), intent(in) :: props(nprops)
    integer, parameter :: nrhs = 1, mlvarx = ndofel, npredf = 1, ndload = 0, mdload = 1
    integer, parameter :: kstep = 1, kinc = 1, jelem = 1
    real(dp), parameter :: dtime = 1, period = 1
    real(dp) :: rhs(mlvarx, nrhs), svars(nsvars), energy(8), time(2), params(3), pnewdt
    real(dp) :: u(ndofel), du(mlvarx, nrhs), v(ndofel), a(ndofel)
    real(dp) :: adlmag(mdload, nrhs), ddlmag(mdload, nrhs), predef(2, npredf, nnode)
    integer :: jdltyp(mdload, nrhs), jprops(max(njprop, 1)), lflags(7)
    external :: uel

    lflags = 0  ! among others, small displacements (2) and a general step (4)
    lflags(1) = 1  ! a static procedure
    lflags(3) = 1  ! an ordinary increment, which asks for both RHS and AMATRX

    amatrx = 0; rhs = 0; svars = 0; energy = 0
    u = 0; du = 0; v = 0; a = 0
    jdltyp = 0; adlmag = 0; ddlmag = 0; predef = 0
    time = 0; params = 0; jprops = 0
    pnewdt = huge(pnewdt)

    call uel(rhs, amatrx, svars, energy, ndofel, nrhs, nsvars, props, nprops, coords, mcrd, nnode, u, du, v, a, &
             jtype, time, dtime, kstep, kinc, jelem, params, ndload, jdltyp, adlmag, predef, npredf, lflags, &
             mlvarx, ddlmag, mdload, pnewdt, jprops, njprop, period)
  end subroutine first_increment

end program uel_driver
