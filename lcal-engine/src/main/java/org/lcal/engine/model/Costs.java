package org.lcal.engine.model;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.lcal.engine.numerics.Square;

/**
 * The transport costs of one sector, a row a consuming zone, in the single precision that Tranus stores. Each matrix
 * is one array, row after row, which the garbage collector never has to copy.
 */
public final class Costs {
    /** The usual mark for a pair of zones with no path. */
    public static final float NO_PATH = 999999;

    final transient KernelMemo kernels = new KernelMemo();

    private final int zones;
    private final float[] disutility;
    private final float[] money;

    /** Takes over the arrays, which are too large to copy. */
    public Costs(int zones, float[] disutility, float[] money) {
        this.zones = zones;
        this.disutility = disutility;
        this.money = money;
    }

    public int zones() {
        return zones;
    }

    /** Whether a disutility is one of the marks that transport models write for a pair with no path. */
    public static boolean isUnreachable(float disutility) {
        return disutility >= NO_PATH && (disutility == NO_PATH || Cell.isUnbounded(disutility));
    }

    /** The disutility t of bringing one unit from a producing zone to a consuming one. */
    public float disutility(int consuming, int producing) {
        return disutility[consuming * zones + producing];
    }

    /** The money cost of the same. */
    public float money(int consuming, int producing) {
        return money[consuming * zones + producing];
    }

    /** A copy of one consuming zone's disutilities. */
    public float[] disutility(int consuming) {
        return Arrays.copyOfRange(disutility, consuming * zones, (consuming + 1) * zones);
    }

    /** A copy of one consuming zone's money costs. */
    public float[] money(int consuming) {
        return Arrays.copyOfRange(money, consuming * zones, (consuming + 1) * zones);
    }

    /** All disutilities. Not to be changed. */
    public float[] allDisutility() {
        return disutility;
    }

    /** All money costs. Not to be changed. */
    public float[] allMoney() {
        return money;
    }

    /** Fills in t + factor × value for each producing zone. */
    void addDisutility(int consuming, double factor, double[] values, double[] sums) {
        float[] all = disutility;
        int start = consuming * zones;
        for (int j = 0; j < sums.length; j++) {
            sums[j] = all[start + j] + factor * values[j];
        }
    }

    /**
     * The sum of money cost × weight × share over the producing zones. It adds in the order of {@link Vectors#dot}, but in
     * one loop, since the JIT does not vectorise one that widens floats.
     */
    double weighMoney(int consuming, double[] weights, Square shares) {
        float[] all = money;
        double[] rows = shares.values();
        int start = consuming * zones;
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int j = 0;
        for (; j < weights.length - 3; j += 4) {
            s0 += all[start + j] * weights[j] * rows[start + j];
            s1 += all[start + j + 1] * weights[j + 1] * rows[start + j + 1];
            s2 += all[start + j + 2] * weights[j + 2] * rows[start + j + 2];
            s3 += all[start + j + 3] * weights[j + 3] * rows[start + j + 3];
        }
        for (; j < weights.length; j++) {
            s0 += all[start + j] * weights[j] * rows[start + j];
        }
        return (s0 + s1) + (s2 + s3);
    }

    /** The costs for zones in another order, given the index here of each. */
    public Costs arranged(int[] order) {
        UnaryOperator<float[]> picked = all -> {
            float[] copy = new float[all.length];
            for (int k = 0; k < copy.length; k++) {
                copy[k] = all[order[k / zones] * zones + order[k % zones]];
            }
            return copy;
        };
        return new Costs(zones, picked.apply(disutility), picked.apply(money));
    }
}
