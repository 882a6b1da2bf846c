package org.lcal.engine.model;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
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

    /** What the numbers in the arrays are to be multiplied by. */
    private final double scale;

    /** Takes over the arrays, which are too large to copy. */
    public Costs(int zones, float[] disutility, float[] money) {
        this(zones, disutility, money, 1);
    }

    private Costs(int zones, float[] disutility, float[] money, double scale) {
        this.scale = scale;
        this.zones = zones;
        this.disutility = disutility;
        this.money = money;
    }

    /** Every cost times a factor, without the memory that a copy takes. Pairs with no path keep their mark. */
    public Costs times(double factor) {
        return new Costs(zones, disutility, money, scale * factor);
    }

    /** A cost times a factor, unless it marks a pair with no path. */
    public static float times(float cost, double factor) {
        return factor == 1 || isUnreachable(cost) ? cost : (float) (cost * factor);
    }

    private float[] copy(float[] all, int from, int to) {
        float[] copy = Arrays.copyOfRange(all, from, to);
        for (int k = 0; scale != 1 && k < copy.length; k++) {
            copy[k] = times(copy[k], scale);
        }
        return copy;
    }

    public int zones() {
        return zones;
    }

    /** Whether every disutility is 0, as for a sector that a transport model does not know. */
    public boolean isFree() {
        return IntStream.range(0, disutility.length).allMatch(k -> disutility[k] == 0);
    }

    /** Whether a disutility is one of the marks that transport models write for a pair with no path. */
    public static boolean isUnreachable(float disutility) {
        return disutility >= NO_PATH && (disutility == NO_PATH || Cell.isUnbounded(disutility));
    }

    /** The disutility t of bringing one unit from a producing zone to a consuming one. */
    public float disutility(int consuming, int producing) {
        return times(disutility[consuming * zones + producing], scale);
    }

    /** The money cost of the same. */
    public float money(int consuming, int producing) {
        return times(money[consuming * zones + producing], scale);
    }

    /** A copy of one consuming zone's disutilities. */
    public float[] disutility(int consuming) {
        return copy(disutility, consuming * zones, (consuming + 1) * zones);
    }

    /** A copy of one consuming zone's money costs. */
    public float[] money(int consuming) {
        return copy(money, consuming * zones, (consuming + 1) * zones);
    }

    /** All disutilities. Not to be changed. */
    public float[] allDisutility() {
        return scale == 1 ? disutility : copy(disutility, 0, disutility.length);
    }

    /** All money costs. Not to be changed. */
    public float[] allMoney() {
        return scale == 1 ? money : copy(money, 0, money.length);
    }

    /** Fills in t + factor × value for each producing zone. */
    void addDisutility(int consuming, double factor, double[] values, double[] sums) {
        float[] all = disutility;
        int start = consuming * zones;
        double own = scale;
        for (int j = 0; j < sums.length; j++) {
            sums[j] = own * all[start + j] + factor * values[j];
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
        return scale * ((s0 + s1) + (s2 + s3));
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
        return new Costs(zones, picked.apply(disutility), picked.apply(money), scale);
    }
}
