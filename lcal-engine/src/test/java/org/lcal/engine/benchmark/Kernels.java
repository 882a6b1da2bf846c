package org.lcal.engine.benchmark;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.lcal.engine.model.Location;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Exponential;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.testing.Region;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The passes over all pairs of zones, on one core and over more memory than a cache holds, beside their floors. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(Kernels.PAIRS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 5, time = 500, timeUnit = TimeUnit.MILLISECONDS)
public class Kernels {
    static final int ZONES = 1000;
    static final int PAIRS = 11 * ZONES * ZONES;

    private final double[] prices = new Random(1).doubles(ZONES, 900, 1100).toArray();
    private final double[] exponents = new Random(2).doubles(ZONES, -20, 0).toArray();
    private final double[] row = new double[ZONES];
    private double[] memory;
    private List<Location> locations;

    @Setup
    public void makeRegion() {
        Scenario scenario = new Region(1, ZONES, 4, 7, 9, 0, Set.of()).guess();
        locations = Arrays.stream(scenario.transportable())
                .mapToObj(n -> new Location(scenario, n, new Workers(1)))
                .toList();
        locations.forEach(location -> location.moveTo(prices));
        memory = new Random(3).doubles(PAIRS).toArray();
    }

    @Benchmark
    public double[] floorOfMemory() {
        for (int start = 0; start < PAIRS; start += ZONES) {
            System.arraycopy(memory, start, row, 0, ZONES);
        }
        return row;
    }

    @Benchmark
    public double[] ownExponential() {
        for (int start = 0; start < PAIRS; start += ZONES) {
            for (int j = 0; j < ZONES; j++) {
                row[j] = Exponential.of(exponents[j]);
            }
        }
        return row;
    }

    @Benchmark
    public double[] strictExponential() {
        for (int start = 0; start < PAIRS; start += ZONES) {
            for (int j = 0; j < ZONES; j++) {
                row[j] = StrictMath.exp(exponents[j]);
            }
        }
        return row;
    }

    @Benchmark
    public List<Location> shares() {
        for (Location location : locations) {
            location.setSharpness(1);
            location.moveTo(prices);
        }
        return locations;
    }

    @Benchmark
    public List<double[]> production() {
        return locations.stream().map(location -> location.production(prices)).toList();
    }

    @Benchmark
    public List<double[]> meanPrice() {
        return locations.stream().map(location -> location.mean(prices)).toList();
    }

    @Benchmark
    public List<double[]> jacobianProduct() {
        return locations.stream()
                .map(location -> location.productionChange(prices, prices, exponents))
                .toList();
    }
}
