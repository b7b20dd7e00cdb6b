/*
 * A B-bar quadrilateral in plane strain, for `patchlab audit stiffness`.
 *
 *     cc bbar.c -o bbar -lm
 *     patchlab audit stiffness --like Q4 --physics plane-strain --run ./bbar
 *
 * Hughes's mean dilatation: the strain keeps its deviator, and takes its trace from the mean over the cell.
 *
 *     K = integral of Bbar^T D Bbar,    Bbar = B + (1, 1, 1, 0)^T (mean div - div) / 3
 *
 * The strains are xx, yy, zz and twice xy. Although B has no zz, Bbar has.
 */
#include <math.h>
#include <stdio.h>

enum { NODES = 4, POINTS = 4, STRAINS = 4, DOFS = 2 * NODES };

static const double CORNERS[NODES][2] = {{-1, -1}, {1, -1}, {1, 1}, {-1, 1}};

/* Fills in the gradients in space, with dN_a/dx_i at 2a + i, and returns the Jacobian's determinant. */
static double gradients(const double x[DOFS], double xi, double eta, double grad[DOFS])
{
    double dxi[NODES], deta[NODES];
    double x_xi = 0, x_eta = 0, y_xi = 0, y_eta = 0;

    for (int a = 0; a < NODES; a++) {
        dxi[a] = CORNERS[a][0] * (1 + CORNERS[a][1] * eta) / 4;
        deta[a] = CORNERS[a][1] * (1 + CORNERS[a][0] * xi) / 4;
        x_xi += dxi[a] * x[2 * a];
        x_eta += deta[a] * x[2 * a];
        y_xi += dxi[a] * x[2 * a + 1];
        y_eta += deta[a] * x[2 * a + 1];
    }
    const double det = x_xi * y_eta - x_eta * y_xi;
    for (int a = 0; a < NODES; a++) {
        grad[2 * a] = (y_eta * dxi[a] - y_xi * deta[a]) / det;
        grad[2 * a + 1] = (x_xi * deta[a] - x_eta * dxi[a]) / det;
    }
    return det;
}

/* Fills in a matrix of zeros. The divergence of unknown i is grad[i]. */
static void b_bar(const double grad[DOFS], const double mean[DOFS], double b[STRAINS][DOFS])
{
    for (int a = 0; a < NODES; a++) {
        b[0][2 * a] = b[3][2 * a + 1] = grad[2 * a];
        b[1][2 * a + 1] = b[3][2 * a] = grad[2 * a + 1];
    }
    for (int normal = 0; normal < 3; normal++)
        for (int i = 0; i < DOFS; i++)
            b[normal][i] += (mean[i] - grad[i]) / 3;
}

/* Adds the cell's matrix to k. */
static void stiffness(double young, double nu, const double x[DOFS], double k[DOFS][DOFS])
{
    const double lambda = young * nu / ((1 + nu) * (1 - 2 * nu));
    const double mu = young / (2 * (1 + nu));
    const double d[STRAINS][STRAINS] = {
        {lambda + 2 * mu, lambda, lambda, 0},
        {lambda, lambda + 2 * mu, lambda, 0},
        {lambda, lambda, lambda + 2 * mu, 0},
        {0, 0, 0, mu},
    };
    const double gauss = 1 / sqrt(3); /* 2 by 2 points, each of weight 1 */
    double grad[POINTS][DOFS], det[POINTS], area = 0, mean[DOFS] = {0};

    for (int p = 0; p < POINTS; p++) {
        det[p] = gradients(x, gauss * CORNERS[p][0], gauss * CORNERS[p][1], grad[p]);
        area += det[p];
    }
    for (int p = 0; p < POINTS; p++)
        for (int i = 0; i < DOFS; i++)
            mean[i] += grad[p][i] * det[p] / area;

    for (int p = 0; p < POINTS; p++) {
        double b[STRAINS][DOFS] = {{0}};
        b_bar(grad[p], mean, b);
        for (int i = 0; i < DOFS; i++)
            for (int j = 0; j < DOFS; j++)
                for (int r = 0; r < STRAINS; r++)
                    for (int s = 0; s < STRAINS; s++)
                        k[i][j] += b[r][i] * d[r][s] * b[s][j] * det[p];
    }
}

/* A line in: E, nu, x1, y1, x2, y2, ... A line out: the matrix by rows. */
int main(void)
{
    double young, nu, x[DOFS];

    while (scanf("%lf %lf", &young, &nu) == 2) {
        double k[DOFS][DOFS] = {{0}};
        for (int i = 0; i < DOFS; i++)
            if (scanf("%lf", &x[i]) != 1)
                return 1;
        stiffness(young, nu, x, k);
        for (int i = 0; i < DOFS; i++)
            for (int j = 0; j < DOFS; j++)
                printf("%.17g ", k[i][j]);
        printf("\n");
    }
    return 0;
}
