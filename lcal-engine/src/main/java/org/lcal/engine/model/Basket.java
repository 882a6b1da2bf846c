package org.lcal.engine.model;

/**
 * What one unit of each sector consumes in one zone at given disutilities, with the choices behind it, from which
 * derivatives follow without another exponential.
 */
final class Basket {
    /** The use a S on each demand curve. */
    final double[] use;

    private final Consumption consumption;
    private final double[] unit;
    private final Purchase[] purchases;

    /** Takes the derivative of the use on a curve by a good's disutility. */
    interface Slopes {
        void add(int curve, int good, double slope);
    }

    Basket(Consumption consumption, int zone, double[] disutility) {
        this.consumption = consumption;
        unit = consumption.unitDemands(zone, disutility);
        use = unit.clone();
        purchases = new Purchase[consumption.choices.size()];
        for (int s = 0; s < purchases.length; s++) {
            Consumption.Choice choice = consumption.choices.get(s);
            purchases[s] = consumption.purchase(choice, zone, disutility, unit);
            for (int k = 0; k < choice.governed; k++) {
                if (choice.curve[k] >= 0) {
                    use[choice.curve[k]] = purchases[s].use(k);
                }
            }
        }
    }

    /** Hands on each derivative that can differ from 0, once. */
    void slopes(Slopes slopes) {
        for (int c : consumption.elasticAlone) {
            if (unit[c] > 0) {
                slopes.add(c, consumption.curve(c).good(), consumption.curve(c).slopeWhere(unit[c]));
            }
        }
        for (int s = 0; s < purchases.length; s++) {
            slopes(consumption.choices.get(s), purchases[s], slopes);
        }
    }

    private static void slopes(Consumption.Choice choice, Purchase purchase, Slopes slopes) {
        for (int q = 0; q < choice.curve.length; q++) {
            double[] change = purchase.useByDisutility(q);
            for (int k = 0; k < choice.governed; k++) {
                if (choice.curve[k] >= 0) {
                    slopes.add(choice.curve[k], choice.goods[q], change[k]);
                }
            }
        }
    }
}
