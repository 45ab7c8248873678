#include <stdio.h>

#include "vondrak2011.h"

int main(void)
{
    double matrix[3][3];
    if (vondrak2011_precession_matrix(-2500.0, matrix) != 0) return 1;
    for (int row = 0; row < 3; row++) printf("%17.12f%17.12f%17.12f\n", matrix[row][0], matrix[row][1], matrix[row][2]);
    return 0;
}
