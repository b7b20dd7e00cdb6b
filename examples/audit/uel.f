!     A four-node quadrilateral in plane stress, as an Abaqus UEL.
!     PROPS holds E and nu. See uel_driver.f90 for how to audit it.
      subroutine uel(rhs, amatrx, svars, energy, ndofel, nrhs, nsvars,
     &    props, nprops, coords, mcrd, nnode, u, du, v, a, jtype, time,
     &    dtime, kstep, kinc, jelem, params, ndload, jdltyp, adlmag,
     &    predef, npredf, lflags, mlvarx, ddlmag, mdload, pnewdt,
     &    jprops, njprop, period)
      include 'ABA_PARAM.INC'
      dimension rhs(mlvarx, *), amatrx(ndofel, ndofel), props(*),
     &    svars(*), energy(8), coords(mcrd, nnode), u(ndofel),
     &    du(mlvarx, *), v(ndofel), a(ndofel), time(2), params(*),
     &    jdltyp(mdload, *), adlmag(mdload, *), ddlmag(mdload, *),
     &    predef(2, npredf, nnode), lflags(*), jprops(*)

      parameter (thickness = 1d0)
      dimension xin(4), etan(4), d(3, 3), b(3, 8), dn(2, 4), dndx(2, 4),
     &    xjac(2, 2), xjinv(2, 2)
      data xin /-1d0, 1d0, 1d0, -1d0/, etan /-1d0, -1d0, 1d0, 1d0/

!     Never run. It keeps compilers quiet about unused arguments.
      if (.false.) print *, svars(1), energy, nrhs, nsvars, nprops,
     &    du(1, 1), v, a, jtype, time, dtime, kstep, kinc, jelem,
     &    params(1), ndload, jdltyp(1, 1), adlmag(1, 1), predef,
     &    ddlmag(1, 1), pnewdt, jprops(1), njprop, period

      amatrx = 0
      rhs(1:ndofel, 1) = 0
!     The element has no damping and no mass.
      if (any(lflags(3) == [3, 4, 6])) return

      young = props(1)
      poisson = props(2)
      d = 0
      d(1, 1) = young / (1 - poisson**2)
      d(2, 2) = d(1, 1)
      d(1, 2) = poisson * d(1, 1)
      d(2, 1) = d(1, 2)
      d(3, 3) = young / (2 * (1 + poisson))

!     K is the sum of B^T D B det(J) t over 2 by 2 points of weight 1.
      gauss = 1 / sqrt(3d0)
      do ip = 1, 4
        xi = gauss * xin(ip)
        eta = gauss * etan(ip)
        dn(1, :) = xin * (1 + etan * eta) / 4
        dn(2, :) = etan * (1 + xin * xi) / 4

        xjac = matmul(dn, transpose(coords(1:2, 1:4)))
        det = xjac(1, 1) * xjac(2, 2) - xjac(1, 2) * xjac(2, 1)
        xjinv(1, :) = [xjac(2, 2), -xjac(1, 2)] / det
        xjinv(2, :) = [-xjac(2, 1), xjac(1, 1)] / det
        dndx = matmul(xjinv, dn)

        b = 0
        b(1, 1::2) = dndx(1, :)
        b(2, 2::2) = dndx(2, :)
        b(3, 1::2) = dndx(2, :)
        b(3, 2::2) = dndx(1, :)
        volume = det * thickness
        amatrx = amatrx + matmul(transpose(b), matmul(d, b)) * volume
      end do
      rhs(1:ndofel, 1) = -matmul(amatrx, u)
      end
