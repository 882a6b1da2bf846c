package org.lcal.engine.estimation.location;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.estimation.evidence.Likelihood;
import org.lcal.engine.estimation.evidence.Limits;
import org.lcal.engine.estimation.evidence.Score;
import org.lcal.engine.estimation.evidence.TrialModel;
import org.lcal.engine.forecast.Forecaster;
import org.lcal.engine.forecast.Obstacle;
import org.lcal.engine.forecast.SecondYear;
import org.lcal.engine.forecast.SupplyTies;
import org.lcal.engine.forecast.Year;
import org.lcal.engine.model.Grid;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.solver.Batch;
import org.lcal.engine.solver.Projection;

/**
 * The likelihood of the second year, if there is one, within the laws. A point takes a forecast, which starts from that of
 * a point nearby, and a slope takes one linear solve.
 */
final class ModelLikelihood implements Likelihood<ModelLikelihood.Point> {
    /** Slopes are differences between solves, and are then good to a thousandth. */
    private static final double TOLERANCE = 1e-9;

    /** The second year's slope by an unknown serves until that has moved further than this, since the year bends little. */
    private static final double SAME_SLOPE = 0.2;

    /** Or until any other has moved by a factor of 2. */
    private static final double SAME_SLOPES = 0.7;

    /** With more zones a forecast takes most of a second, so a point that needs no new slopes is predicted from them. */
    static final int LARGE = 300;

    private final ModelUnknowns unknowns;
    private final SupplyTies ties;
    private final CellLimits limits;
    private final Optional<SecondYear> year;
    private final Set<Integer> ignored;
    private final Workers workers;
    private final Consumer<String> progress;
    private @Nullable Tangent last;

    /** By unknown. */
    private final Map<Integer, YearSlope> slopes = new TreeMap<>();

    @SuppressWarnings("ArrayRecordComponent") // It is never compared, and nothing changes its arrays.
    private record YearSlope(double[] offsets, Grid slope) {}

    /**
     * The model at some offsets.
     *
     * @param second its second year, or else the base year again
     * @param excess over the laws
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared, and nothing changes its arrays.
    record Point(Year base, SupplyTies ties, Year second, double[] excess) {}

    /** The laws do not count in the zones that are ignored. */
    ModelLikelihood(
            ModelUnknowns unknowns,
            SupplyTies ties,
            CellLimits limits,
            Optional<SecondYear> year,
            Set<Integer> ignored,
            Workers workers,
            Consumer<String> progress) {
        this.unknowns = unknowns;
        this.ties = ties;
        this.limits = limits;
        this.year = year;
        this.ignored = Set.copyOf(ignored);
        this.workers = workers;
        this.progress = progress;
    }

    @Override
    public Optional<Point> at(double[] offsets, Point near) {
        progress.accept(
                year.isPresent()
                        ? "predicting the second year at other price scales"
                        : "testing the laws at other price scales");
        TrialModel model = model(offsets);
        Tangent known = last;
        if (known != null
                && year.isPresent()
                && unknowns.given().zoneCount() > LARGE
                && IntStream.range(0, offsets.length).noneMatch(k -> isStale(k, offsets))) {
            Year second = new Year(
                    near.second().scenario(),
                    known.at(offsets),
                    near.second().price(),
                    near.second().shadowPrice());
            return model.calibrateNear(near.base(), workers)
                    .map(base -> new Point(base, model.ties(), second, excess(base, model.ties(), workers)));
        }
        return model.calibrateNear(near.base(), workers)
                .flatMap(base -> predict(base, model.ties(), near)
                        .map(second -> new Point(base, model.ties(), second, excess(base, model.ties(), workers))));
    }

    /** Scaled to the year's totals, which demand that responds to prices does not meet by itself. */
    private Grid scaled(Grid induced) {
        return year.map(later -> new Grid(IntStream.range(0, unknowns.given().sectorCount())
                        .mapToObj(n -> later.scaled(n, induced.row(n)))
                        .toArray(double[][]::new)))
                .orElse(induced);
    }

    private TrialModel model(double[] offsets) {
        return TrialModel.of(unknowns.given(), ties, unknowns.values(offsets));
    }

    private double[] excess(Year base, SupplyTies own, Workers inner) {
        return limits.without(ignored, limits.excess(base, own, inner));
    }

    private Optional<Year> predict(Year base, SupplyTies own, Point near) {
        try {
            return Optional.of(year.map(later -> later.outset(base, own))
                    .map(outset -> new Forecaster(workers, round -> {}, TOLERANCE)
                            .project(outset.start(), outset.structure(), outset.increments(), near.second()))
                    .map(forecast -> Year.of(forecast.equilibrium()))
                    .orElse(base));
        } catch (Obstacle.Met e) {
            return Optional.empty();
        }
    }

    /** The slopes by one unknown. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared, and nothing changes its arrays.
    private record Slopes(double[] excess, Grid predicted) {}

    private Slopes slopes(double[] stepped, Point point, boolean ofYear, Workers inner) {
        TrialModel model = model(stepped);
        Optional<Year> base = model.calibrateNear(point.base(), inner);
        Grid before = point.second().induced();
        Grid after = base.filter(own -> ofYear)
                .flatMap(own -> year.map(later -> Projection.nudge(
                                later.outset(own, model.ties()).scenario(),
                                own.shadowPrice(),
                                before,
                                point.second().price(),
                                inner)
                        .induced()))
                .orElse(before);
        Grid from = scaled(before);
        Grid to = scaled(after);
        return new Slopes(
                CellLimits.slope(
                        point.excess(),
                        base.map(own -> excess(own, model.ties(), inner)).orElse(point.excess())),
                Grid.of(unknowns.given(), (n, z) -> (to.at(n, z) - from.at(n, z)) / SLOPE_STEP));
    }

    /** The model to first order around a point. */
    private Tangent tangent(double[] offsets, Point point) {
        List<Slopes> all = Batch.map(
                unknowns.given(),
                workers,
                offsets.length,
                (k, inner) -> slopes(Likelihood.stepped(offsets, k), point, isStale(k, offsets), inner));
        IntStream.range(0, offsets.length)
                .filter(k -> isStale(k, offsets))
                .forEach(k -> slopes.put(k, new YearSlope(offsets, all.get(k).predicted())));
        return new Tangent(
                offsets,
                scaled(point.second().induced()),
                slopes.values().stream().map(YearSlope::slope).toList(),
                new Limits(point.excess(), all.stream().map(Slopes::excess).toArray(double[][]::new)));
    }

    private boolean isStale(int unknown, double[] offsets) {
        YearSlope known = slopes.get(unknown);
        return known == null
                || Math.abs(offsets[unknown] - known.offsets()[unknown]) > SAME_SLOPE
                || Vectors.maxAbs(Vectors.plus(offsets, -1, known.offsets())) > SAME_SLOPES;
    }

    @Override
    public Local<Point> around(double[] offsets, Point point, boolean[] free) {
        Tangent tangent = tangent(offsets, point);
        last = tangent;
        Score score = new Score(offsets.length);
        ToDoubleFunction<Grid> fit = tangent.addScore(
                score, offsets, year.map(later -> new SecondYearErrors(unknowns.given(), later, zone -> true)));
        return new Local<>(
                score, other -> fit.applyAsDouble(scaled(other.second().induced())), Point::excess);
    }

    /** The one last taken, which a fit leaves close to its maximum. */
    Tangent lastTangent() {
        return Objects.requireNonNull(last);
    }
}
