/* Prints the most multiply-adds of doubles that one core does in a second, with every operand in a register. */
#include <stdio.h>
#include <time.h>

#if defined(__AVX512F__)
#define LANES 8
#elif defined(__AVX__)
#define LANES 4
#else
#define LANES 2
#endif

/* Enough independent sums to keep every unit busy while each waits for its last result. */
#define CHAINS 12
#define STEPS 100000000L

typedef double vector __attribute__((vector_size(LANES * sizeof(double))));

/* The compiler may neither know the factor nor drop the result. */
static volatile double factor = 0.999;
static volatile double result;

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static double rate(void) {
    vector weight = (vector){0} + factor;
    vector sums[CHAINS];
    for (int chain = 0; chain < CHAINS; chain++) {
        sums[chain] = weight * (double)chain;
    }
    double start = now();
    for (long step = 0; step < STEPS; step++) {
#pragma GCC unroll 12
        for (int chain = 0; chain < CHAINS; chain++) {
            sums[chain] = sums[chain] * weight + weight;
        }
    }
    for (int chain = 0; chain < CHAINS; chain++) {
        for (int lane = 0; lane < LANES; lane++) {
            result = sums[chain][lane];
        }
    }
    return (double)STEPS * CHAINS * LANES / (now() - start);
}

int main(void) {
    double best = 0;
    for (int run = 0; run < 5; run++) {
        double found = rate();
        best = found > best ? found : best;
    }
    printf("%g\n", best);
    return 0;
}
