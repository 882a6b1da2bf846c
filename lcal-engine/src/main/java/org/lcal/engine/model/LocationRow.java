package org.lcal.engine.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lcal.engine.numerics.Vectors;

/**
 * The location choice of one consuming zone: a logit over first-level and external zones, in which a zone with
 * sub-zones costs the composite of a second logit among them. A workspace for one thread.
 */
final class LocationRow {
    private final Zoning zoning;
    private final Costs costs;
    private final double firstScale;
    private final double secondScale;
    private final double[] fromInside;
    private final double[] fromOutside;
    private final Logit logit;
    private final double[] cost;
    private final double[] costChange;
    private final double[] firstLevelShares;
    private final List<Within> nests = new ArrayList<>();

    /** The choice among the sub-zones of one parent. */
    private final class Within {
        final Zoning.Nest nest;
        final Logit choice;
        final double[] weight;
        final double[] price;
        final double[] shares;
        final double[] priceChange;
        final double[] shareChange;

        Within(Zoning.Nest nest, double[] attractors, double dispersion, double scale) {
            this.nest = nest;
            int size = nest.to() - nest.from();
            choice = new Logit(size, dispersion, scale);
            weight = Arrays.copyOfRange(attractors, nest.from(), nest.to());
            price = new double[size];
            shares = new double[size];
            priceChange = new double[size];
            shareChange = new double[size];
        }

        double choose(int consuming, double[] perceived) {
            for (int k = 0; k < price.length; k++) {
                price[k] = costs.disutility(consuming, nest.from() + k) + secondScale * perceived[nest.from() + k];
            }
            choice.choose(price, weight, shares);
            return choice.composite();
        }

        double differentiate(double[] direction) {
            for (int k = 0; k < price.length; k++) {
                priceChange[k] = secondScale * direction[nest.from() + k];
            }
            choice.differentiate(price, shares, priceChange, shareChange);
            return choice.differentiateComposite(price, priceChange);
        }
    }

    /** The sharpness multiplies both dispersions. */
    LocationRow(Zoning zoning, Sector sector, Costs costs, double[] attractors, double sharpness) {
        this.zoning = zoning;
        this.costs = costs;
        firstScale = sector.first().priceScale();
        secondScale = sector.second().priceScale();
        int zones = zoning.size();
        fromInside = attractors.clone();
        Arrays.fill(fromInside, zoning.firstLevel(), zoning.internal(), 0);
        fromOutside = fromInside.clone();
        Arrays.fill(fromOutside, zoning.internal(), zones, 0);
        logit = new Logit(zones, sharpness * sector.first().dispersion(), sector.logitScale());
        cost = new double[zones];
        costChange = new double[zones];
        firstLevelShares = new double[zones];
        for (Zoning.Nest nest : zoning.nests()) {
            nests.add(new Within(nest, attractors, sharpness * sector.second().dispersion(), sector.logitScale()));
        }
    }

    /** Fills in the share of every zone, a parent's being the sum of its sub-zones', and returns the first level. */
    Logit choose(int consuming, double[] perceived, double[] shares) {
        price(consuming, perceived);
        logit.choose(cost, zoning.isExternal(consuming) ? fromOutside : fromInside, shares);
        for (Within within : nests) {
            for (int k = 0; k < within.shares.length; k++) {
                shares[within.nest.from() + k] = shares[within.nest.parent()] * within.shares[k];
            }
        }
        return logit;
    }

    /** Fills in how the shares of an earlier choice change when the perceived prices move in a direction. */
    void differentiate(
            int consuming, double[] perceived, double[] shares, int cheapest, double[] direction, double[] change) {
        price(consuming, perceived);
        System.arraycopy(direction, 0, costChange, 0, costChange.length);
        Vectors.scale(costChange, firstScale);
        double[] first = shares;
        if (!nests.isEmpty()) {
            first = firstLevelShares;
            System.arraycopy(shares, 0, first, 0, first.length);
            Arrays.fill(first, zoning.firstLevel(), zoning.internal(), 0);
        }
        for (Within within : nests) {
            costChange[within.nest.parent()] = within.differentiate(direction);
        }
        logit.recall(cost, cheapest);
        logit.differentiate(cost, first, costChange, change);
        for (Within within : nests) {
            int parent = within.nest.parent();
            for (int k = 0; k < within.shares.length; k++) {
                change[within.nest.from() + k] =
                        change[parent] * within.shares[k] + shares[parent] * within.shareChange[k];
            }
        }
    }

    /** The cost of a first-level option in the last choice. */
    double cost(int zone) {
        return cost[zone];
    }

    /** Equation (2.3) of Capelle et al. (2017). */
    private void price(int consuming, double[] perceived) {
        costs.addDisutility(consuming, firstScale, perceived, cost);
        for (Within within : nests) {
            cost[within.nest.parent()] = within.choose(consuming, perceived);
        }
    }
}
