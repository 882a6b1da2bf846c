package org.lcal.engine.stages;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.lcal.engine.build.Context;
import org.lcal.engine.estimation.EstimatedModel;
import org.lcal.engine.estimation.evidence.TrialModel;
import org.lcal.engine.estimation.evidence.Uncertainty;
import org.lcal.engine.forecast.Amounts;
import org.lcal.engine.forecast.Bands;
import org.lcal.engine.forecast.Chain;
import org.lcal.engine.forecast.Year;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.report.data.ForecastTables;
import org.lcal.engine.report.summaries.ForecastSummary;
import org.lcal.engine.review.Band;
import org.lcal.engine.review.BaseYear;
import org.lcal.engine.review.Comparison;
import org.lcal.engine.review.Forecasts;

/** Gives the solved scenarios their bands, if the parameters have intervals, and writes the table of each. */
final class BandFiles {
    private BandFiles() {}

    static Forecasts write(Forecasts central, Context context) throws IOException {
        CalibrateGoal.Result calibration = context.get(CalibrateGoal.STAGE);
        BaseYear baseYear = calibration.baseYear();
        Models.Model model = context.get(Models.FINAL);
        Forecasts.Figures base = Forecasts.Figures.of(baseYear, calibration.trips(), central.base());
        List<Bands.Way> ways = new TrialModel(model.solvable(), model.ties())
                .ways(EstimateGoal.estimates(context)
                        .map(EstimatedModel::uncertainty)
                        .orElse(Uncertainty.NONE));
        Forecasts forecasts = ways.isEmpty() ? central : withBands(central, base, ways, context);
        for (Comparison change : Comparison.all(baseYear, base, forecasts)) {
            Folders.writeText(
                    Layout.claim(context, "forecast/" + change.later().code() + ".csv"),
                    ForecastTables.scenario(change));
        }
        return forecasts;
    }

    private static Forecasts withBands(
            Forecasts central, Forecasts.Figures base, List<Bands.Way> ways, Context context) {
        CalibrateGoal.Result calibration = context.get(CalibrateGoal.STAGE);
        Models.Model model = context.get(Models.FINAL);
        Chain chain = context.get(TranusFiles.STAGE)
                .handover(Year.of(model.written(), calibration.state()))
                .chain();
        List<Comparison> solved = Comparison.all(calibration.baseYear(), base, central);
        Map<String, Amounts> years = new HashMap<>(Map.of(chain.baseCode(), base.amounts()));
        solved.forEach(change -> years.put(change.later().code(), change.after().amounts()));
        Bands bands = Bands.of(model.solvable(), chain, years, ways, context.workers(), context::progress);
        List<String> cautions = new ArrayList<>(central.cautions());
        Map<String, Forecasts.Later> banded = new HashMap<>();
        for (Comparison change : solved) {
            Forecasts.Later later = change.later();
            double coverage = bands.coverage(later.code(), later.reference());
            ForecastSummary.partialBands(later, coverage).ifPresent(cautions::add);
            if (coverage > 0) {
                Band band = Band.of(change, model.solvable(), bands.halfWidths(later.code(), later.reference()));
                ForecastSummary.wideBands(change, band).ifPresent(cautions::add);
                banded.put(later.code(), later.withBand(band));
            }
        }
        return central.with(
                central.scenarios().stream()
                        .map(later -> banded.getOrDefault(later.code(), later))
                        .toList(),
                cautions);
    }
}
