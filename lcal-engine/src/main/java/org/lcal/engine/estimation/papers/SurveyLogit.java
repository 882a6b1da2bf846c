package org.lcal.engine.estimation.papers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.lcal.engine.estimation.papers.HousingTables.Row;
import org.lcal.engine.model.Consumption;
import org.lcal.engine.model.Economy;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Purchase;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Substitution;
import org.lcal.engine.numerics.Identifiability;
import org.lcal.engine.numerics.Statistics;
import org.lcal.engine.numerics.Vectors;

/**
 * Phase 1 of Capelle et al. (2017), §4: the penalties of one substitution set by maximum likelihood, with the model's
 * own logit at shadow prices of 0 and the given σ. Fisher scoring, which is Newton's method when the logit scale is 0.
 */
final class SurveyLogit {
    private static final int FEWEST_FOR_EACH = 5;

    private final Scenario scenario;
    private final Grid prices;
    private final int index;
    private final Substitution set;
    private final List<Unknown> unknowns;
    private final SortedMap<Integer, double[]> counts = new TreeMap<>();

    private SurveyLogit(Scenario scenario, Grid prices, int index) {
        this.scenario = scenario;
        this.prices = prices;
        this.index = index;
        set = scenario.structure().substitutions().get(index);
        // At logit scale 1 only the ratios of the penalties matter, so the first is kept as the unit.
        unknowns = IntStream.range(set.logitScale() == 1 ? 1 : 0, set.options().size())
                .mapToObj(k -> new Unknown(Unknown.Kind.PENALTY, index, k))
                .toList();
    }

    /** The respondents are those of the set's consumer who chose one of its goods. */
    static List<FittedValue> estimate(Scenario scenario, Grid prices, int set, List<Row> respondents) {
        SurveyLogit logit = new SurveyLogit(scenario, prices, set);
        logit.count(respondents);
        return logit.maximise();
    }

    /** Weights are scaled to a mean of 1, so that standard errors go by the respondents and not the population. */
    private void count(List<Row> respondents) {
        List<Integer> goods = set.goods();
        double meanWeight = Statistics.mean(Vectors.of(respondents, Row::amount));
        for (Row row : respondents) {
            if (scenario.cell(row.type(), row.zone()).weight() == 0) {
                throw new TableProblem(
                        HousingTables.Table.SURVEY,
                        row.line(),
                        "The model has no " + scenario.describe(row.type(), row.zone())
                                + ": its attractor weight is 0.",
                        "Correct the row, or the weight.");
            }
            counts.computeIfAbsent(row.zone(), zone -> new double[goods.size()])[goods.indexOf(row.type())] +=
                    row.amount() / meanWeight;
        }
        Set<Integer> chosen = HousingTables.by(respondents, Row::type).keySet();
        if (chosen.size() == 1) {
            throw problem("all live in " + scenario.describe(respondents.get(0).type())
                    + ", so there is only one alternative");
        }
        for (int good : goods) {
            if (!chosen.contains(good)) {
                throw problem("never choose " + scenario.describe(good) + ", so its penalty would be infinite");
            }
        }
        if (respondents.size() < FEWEST_FOR_EACH * goods.size()) {
            throw problem("are only " + respondents.size() + ", and " + goods.size() + " penalties need "
                    + FEWEST_FOR_EACH * goods.size());
        }
    }

    private TableProblem problem(String what) {
        return new TableProblem(
                HousingTables.Table.SURVEY,
                0,
                "The respondents of " + scenario.describe(set.consumer()) + " " + what + ".",
                "Add respondents, leave this sector out of the survey, or use estimate.startingPenalties.households.");
    }

    /** The log-likelihood, and the rows whose least squares is a scoring step. */
    private static final class Point {
        double likelihood;
        final List<double[]> slopes = new ArrayList<>();
        final List<Double> errors = new ArrayList<>();
    }

    private Point evaluate(double[] penalties) {
        Consumption consumption =
                new Consumption(scenario.withStructure(Unknown.assign(scenario.structure(), unknowns, penalties)));
        Point point = new Point();
        counts.forEach((zone, chosen) -> {
            Purchase purchase = consumption.purchase(index, zone, prices.column(zone));
            double total = Vectors.sum(chosen);
            double[][] slopes = unknowns.stream()
                    .map(unknown -> purchase.sharesByPenalty(unknown.option()))
                    .toArray(double[][]::new);
            for (int k = 0; k < chosen.length; k++) {
                point.likelihood += chosen[k] > 0 ? chosen[k] * StrictMath.log(purchase.share(k)) : 0;
                if (purchase.share(k) > 1e-200) {
                    double deviation = Math.sqrt(total * purchase.share(k));
                    point.slopes.add(Vectors.scaled(Economy.column(slopes, k), total / deviation));
                    point.errors.add((chosen[k] - total * purchase.share(k)) / deviation);
                }
            }
        });
        return point;
    }

    private List<FittedValue> maximise() {
        double[] penalties = Unknown.values(unknowns, scenario.structure());
        Point point = evaluate(penalties);
        for (int step = 0; step < 100; step++) {
            double[][] slopes = point.slopes.toArray(double[][]::new);
            double[] move = new SingularValueDecomposition(new Array2DRowRealMatrix(slopes, false))
                    .getSolver()
                    .solve(new ArrayRealVector(Vectors.of(point.errors, e -> e), false))
                    .toArray();
            double length = 1;
            Point next = evaluate(Vectors.plus(penalties, length, move));
            while (length > 1e-9
                    && (!(next.likelihood >= point.likelihood)
                            || leavesDomain(Vectors.plus(penalties, length, move)))) {
                length /= 2;
                next = evaluate(Vectors.plus(penalties, length, move));
            }
            if (length <= 1e-9 || length * Vectors.maxAbs(move) < 1e-9) {
                return estimates(penalties, point, new Identifiability(slopes));
            }
            penalties = Vectors.plus(penalties, length, move);
            point = next;
        }
        throw separated();
    }

    private boolean leavesDomain(double[] penalties) {
        return set.logitScale() > 0 && Arrays.stream(penalties).anyMatch(penalty -> penalty <= 0);
    }

    private List<FittedValue> estimates(double[] penalties, Point point, Identifiability information) {
        // Under separation the likelihood goes on rising until rounding stops it, at penalties that mean nothing.
        boolean flat = IntStream.range(0, penalties.length)
                .anyMatch(k -> !(information.standardError(k) < 1e3 * (1 + Math.abs(penalties[k]))));
        if (point.likelihood > -1e-6 || (flat && Vectors.maxAbs(penalties) > 20)) {
            throw separated();
        }
        if (flat) {
            throw problem("face too little variety of rents to tell the penalties apart");
        }
        return IntStream.range(0, penalties.length)
                .mapToObj(k -> new FittedValue(unknowns.get(k), penalties[k], information.standardError(k)))
                .toList();
    }

    private TableProblem separated() {
        return problem(
                "are perfectly separated: rents predict their choices without error, so the penalties would be infinite");
    }
}
