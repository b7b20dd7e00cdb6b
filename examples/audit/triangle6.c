/*
 * The shape functions of a six-node triangle, for `patchlab audit shape`.
 *
 *     cc triangle6.c -o triangle6
 *     patchlab audit shape --cell triangle --run ./triangle6
 */
#include <stdio.h>

enum { NODES = 6 };

/* The corners (0,0), (1,0) and (0,1), then the midpoints of the edges 1-2, 2-3 and 3-1. */
static void shape(double r, double s, double n[NODES], double dr[NODES], double ds[NODES])
{
    const double t = 1 - r - s;

    n[0] = t * (2 * t - 1);  dr[0] = 1 - 4 * t;    ds[0] = 1 - 4 * t;
    n[1] = r * (2 * r - 1);  dr[1] = 4 * r - 1;    ds[1] = 0;
    n[2] = s * (2 * s - 1);  dr[2] = 0;            ds[2] = 4 * s - 1;
    n[3] = 4 * t * r;        dr[3] = 4 * (t - r);  ds[3] = -4 * r;
    n[4] = 4 * r * s;        dr[4] = 4 * s;        ds[4] = 4 * r;
    n[5] = 4 * s * t;        dr[5] = -4 * s;       ds[5] = 4 * (t - s);
}

/* A line in: a point. A line out: the values, then the gradients, function by function. */
int main(void)
{
    double r, s, n[NODES], dr[NODES], ds[NODES];

    while (scanf("%lf %lf", &r, &s) == 2) {
        shape(r, s, n, dr, ds);
        for (int a = 0; a < NODES; a++)
            printf("%.17g ", n[a]);
        for (int a = 0; a < NODES; a++)
            printf("%.17g %.17g ", dr[a], ds[a]);
        printf("\n");
    }
    return 0;
}
