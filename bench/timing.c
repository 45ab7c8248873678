/* Times the C port and ERFA on the epochs in a file of doubles. Prints a name and nanoseconds a matrix, per line. */
#include <erfa.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "vondrak2011.h"

#define MOST_EPOCHS 65536

static double Epochs[MOST_EPOCHS], Matrices[MOST_EPOCHS][3][3];
static size_t Count;

static void Erfa(void)
{
    for (size_t i = 0; i < Count; i++) eraLtp(Epochs[i], Matrices[i]);
}

static void One(void)
{
    for (size_t i = 0; i < Count; i++) vondrak2011_precession_matrix(Epochs[i], Matrices[i]);
}

static void Many(void)
{
    vondrak2011_precession_matrices(Epochs, Count, &Matrices[0][0][0]);
}

static void ErfaEcliptic(void)
{
    for (size_t i = 0; i < Count; i++) eraLtecm(Epochs[i], Matrices[i]);
}

static void Ecliptic(void)
{
    for (size_t i = 0; i < Count; i++) vondrak2011_ecliptic_matrix(Epochs[i], Matrices[i]);
}

static double Now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return 1e9 * (double)now.tv_sec + (double)now.tv_nsec;
}

static void Time(const char *name, void (*pass)(void), double seconds)
{
    double best = 1e30;
    for (const double end = Now() + 1e9 * seconds; Now() < end;) {
        const double start = Now();
        pass();
        const double taken = Now() - start;
        if (taken < best) best = taken;
    }
    printf("%s %f\n", name, best / (double)Count);
}

int main(int argc, char **argv)
{
    FILE *file = argc == 3 ? fopen(argv[1], "rb") : NULL;
    if (!file) return 2;
    const double seconds = atof(argv[2]);
    Count = fread(Epochs, sizeof *Epochs, MOST_EPOCHS, file);
    fclose(file);
    Time("erfa", Erfa, seconds);
    Time("one", One, seconds);
    Time("many", Many, seconds);
    Time("erfaEcliptic", ErfaEcliptic, seconds);
    Time("ecliptic", Ecliptic, seconds);
    return 0;
}
