package org.lcal.engine.pipeline;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lcal.engine.io.yaml.Value;
import org.lcal.engine.model.Cell;
import org.lcal.engine.review.BaseYear;
import org.lcal.engine.review.Forecasts;
import org.lcal.engine.review.Verdict;
import org.lcal.engine.review.Verdict.Status;
import org.lcal.engine.stages.Review;

/** Shows a review through the public interfaces. */
record ReviewedResults(Review review) implements Results {
    private record VerdictView(boolean passed, String headline, List<String> failures, List<String> warnings)
            implements Verdict {}

    private record CellView(
            String sector,
            String zone,
            double observed,
            double modelled,
            double price,
            double shadowPrice,
            double ratio)
            implements Cell {}

    private record EstimateView(
            String sector,
            Optional<String> good,
            String parameter,
            double given,
            double estimate,
            double low,
            double high,
            String evidence)
            implements Estimate {}

    private record ForecastView(String code, String previous, Optional<String> failure, List<ForecastCell> cells)
            implements Forecast {}

    private record ForecastCellView(String sector, String zone, double production, double price)
            implements ForecastCell {}

    private BaseYear base() {
        return review.results().baseYear();
    }

    private String sector(int n) {
        return base().sectors().get(n).code();
    }

    private String zone(int z) {
        return base().zones().get(z).code();
    }

    @Override
    public Verdict verdict() {
        return new VerdictView(
                review.verdict().status() != Status.FAIL,
                review.verdict().headline(),
                review.verdict().messages(Status.FAIL),
                review.verdict().messages(Status.WARN));
    }

    @Override
    public List<Cell> cells() {
        return everyCell(base()::cell)
                .<Cell>map(cell -> new CellView(
                        sector(cell.sector()),
                        zone(cell.zone()),
                        cell.observed(),
                        cell.modelled(),
                        cell.price(),
                        cell.shadowPrice(),
                        cell.ratio()))
                .toList();
    }

    @Override
    public List<Estimate> estimates() {
        return review.estimates().stream()
                .<Estimate>map(row -> new EstimateView(
                        sector(row.parameter().sector()),
                        Optional.of(row.parameter().other())
                                .filter(good -> good >= 0)
                                .map(this::sector),
                        Value.nameOf(row.parameter().kind()),
                        row.given(),
                        row.estimate(),
                        row.low(),
                        row.high(),
                        Value.nameOf(row.evidence())))
                .toList();
    }

    @Override
    public List<Forecast> forecasts() {
        return review.results().forecasts().map(Forecasts::scenarios).orElse(List.of()).stream()
                .<Forecast>map(later -> new ForecastView(
                        later.code(),
                        later.previous(),
                        Optional.of(later.failure()).filter(why -> !why.isEmpty()),
                        Stream.ofNullable(later.figures()).flatMap(this::cells).toList()))
                .toList();
    }

    private Stream<ForecastCell> cells(Forecasts.Figures figures) {
        return everyCell((n, z) -> new ForecastCellView(
                sector(n), zone(z), figures.induced().at(n, z), figures.price().at(n, z)));
    }

    private <T> Stream<T> everyCell(BiFunction<Integer, Integer, T> cell) {
        return IntStream.range(0, base().sectors().size())
                .boxed()
                .flatMap(n -> base().cellZones().stream().map(z -> cell.apply(n, z)));
    }
}
