package org.lotwise.bench.speed;

/** Takes what the benchmarks find, as they find it. */
@FunctionalInterface
public interface Measurements {
    /** A time is in seconds, and for one instance. */
    void put(String name, double value);
}
