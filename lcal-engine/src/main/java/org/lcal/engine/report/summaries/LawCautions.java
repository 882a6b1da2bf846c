package org.lcal.engine.report.summaries;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.lcal.engine.estimation.EstimatedModel;
import org.lcal.engine.estimation.evidence.Evidence;
import org.lcal.engine.estimation.evidence.ParameterEstimate;
import org.lcal.engine.estimation.housing.HousingEstimator;
import org.lcal.engine.estimation.housing.LawfulFit;
import org.lcal.engine.estimation.location.LocationEstimator;
import org.lcal.engine.estimation.location.ModelFit;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.settings.EstimateSettings;
import org.lcal.engine.io.settings.LocationSettings;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.realism.Measurement;
import org.lcal.engine.realism.Tolerances;
import org.lcal.engine.review.BaseYear;
import org.lcal.engine.wording.DisplayText;

/** Where single zones, the laws or the published responses decided an estimate, and where no estimate obeys the laws. */
record LawCautions(EstimatedModel estimates, EstimateSettings settings, BaseYear baseYear) {
    /** No more than this share of the zones are more likely to be wrong than the curves or the ranges are. */
    private static final double FEW = 0.1;

    private static final String SPLIT =
            "give the dear housing there, or the rich households, sectors of their own with a flatter demand curve.";

    private static final String VACANCY =
            " If dwellings there stand empty or the data are wrong, give the vacancy or use calibrate.excuse.";

    List<String> all() {
        List<String> lines = new ArrayList<>();
        HousingEstimator.Result housing = estimates.housing();
        if (housing != null) {
            lines.addAll(of(housing.notes(), housing.widenedFor()));
        }
        LocationEstimator.Result location = estimates.location();
        if (location != null) {
            lines.addAll(of(location.whole(), location.estimates()));
        }
        return lines;
    }

    private boolean areFew(List<Integer> some) {
        return some.size() <= Math.max(1, FEW * baseYear.cellZones().size());
    }

    private List<String> of(LawfulFit.Notes notes, List<Integer> widenedFor) {
        List<String> lines = new ArrayList<>();
        boolean published = notes.range().equals(Tolerances.DEFAULT.regionalRent());
        String range = published ? "the published range" : "realism.regionalRent";
        if (!Double.isNaN(notes.setAside())) {
            lines.add("By the base year alone, 1% more homes would change the region's rent by "
                    + DisplayText.change(notes.setAside() / 100) + ", which is outside " + range
                    + ". The demand curves were held to " + DisplayText.change(notes.rentResponse() / 100) + "."
                    + (notes.setAside() < notes.rentResponse()
                            ? " Incomes that differ between zones are the usual cause."
                            : "")
                    + (published ? " If you know the region's own response, set realism.regionalRent." : ""));
        }
        if (!notes.deciding().isEmpty()) {
            lines.add("The demand curves are decided by " + zones(notes.deciding())
                    + ", where a better fit would leave rents too little room to respond to more or fewer homes."
                    + (areFew(notes.deciding()) ? VACANCY : ""));
        }
        List<Integer> others =
                widenedFor.stream().filter(z -> !notes.deciding().contains(z)).toList();
        if (!others.isEmpty() && areFew(widenedFor)) {
            lines.add("The demand curves had to be widened for " + zones(others)
                    + " alone, at a cost to the fit of all others." + VACANCY);
        }
        if (!notes.attracting().isEmpty()) {
            lines.add("No demand curve within " + range + " keeps spending from falling as rents rise in "
                    + zones(notes.attracting()) + ", so a high rent attracts people there. "
                    + (settings.location().isEmpty()
                            ? "Add estimate.location, which finds price scales small enough for that. To do without, "
                            : "To mend that, ")
                    + SPLIT);
        }
        return lines;
    }

    private List<String> of(ModelFit.Result whole, List<ParameterEstimate> rows) {
        List<String> lines = new ArrayList<>();
        List<String> held = Stream.of(Parameter.Kind.PRICE_SCALE, Parameter.Kind.SIZE_EXPONENT)
                .filter(kind -> !held(kind, rows).isEmpty())
                .map(kind -> "the " + (kind == Parameter.Kind.PRICE_SCALE ? "price scale" : "size exponent") + " of "
                        + Problems.listed(held(kind, rows)))
                .toList();
        if (!held.isEmpty()) {
            lines.add("The laws of forecasts in " + zones(whole.deciding()) + " decide " + String.join(", and ", held)
                    + "."
                    + (held(Parameter.Kind.PRICE_SCALE, rows).isEmpty()
                            ? ""
                            : " For people elsewhere to respond more to rents, " + SPLIT));
        }
        if (!whole.lawless().isEmpty()) {
            lines.add(
                    "No price scales and size exponents obey the laws of forecasts in " + zones(whole.lawless()) + ". "
                            + untried()
                            + SPLIT);
        }
        return lines;
    }

    /** The setting that may have kept estimation from lawful values, as the start of a sentence. */
    private String untried() {
        if (settings.housing().isEmpty()) {
            return "Add estimate.housing, since other demand curves may. If they do not, ";
        }
        if (settings.location().filter(own -> !own.only().isEmpty()).isPresent()) {
            return "Add every sector that pays rent to estimate.location.only. If that does not help, ";
        }
        return settings.location().flatMap(LocationSettings::prior).isPresent()
                ? "Remove estimate.location.prior, which holds them to the given ones. If that does not help, "
                : "To mend that, ";
    }

    private List<String> held(Parameter.Kind kind, List<ParameterEstimate> rows) {
        return rows.stream()
                .filter(row ->
                        row.evidence() == Evidence.LAWS && row.parameter().kind() == kind)
                .map(row -> baseYear.sectors().get(row.parameter().sector()).toString())
                .toList();
    }

    private String zones(List<Integer> some) {
        List<Integer> named = some.stream().filter(z -> z != Measurement.ALL).toList();
        return named.isEmpty()
                ? "the region"
                : (named.size() == 1 ? "zone " : "zones ") + EstimationCautions.zones(named, baseYear);
    }
}
