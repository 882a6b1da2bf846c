package org.lcal.engine.io.source;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.lcal.engine.estimation.location.FlowTable;
import org.lcal.engine.io.names.Strangers;
import org.lcal.engine.io.names.ZoneNames;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.numerics.Vectors;

/**
 * Settles what the gaps in a table of flows mean, by the settings. Warns where the table looks like something that they
 * do not say.
 */
final class FlowGaps {
    /** Flows whose rows fit the production so many times better than their columns do are the wrong way round. */
    private static final double TURNED = 2;

    /** Net flows whose cosine with the zones' net demand is beyond this tell the direction. Real tables have over 0.8. */
    private static final double TELLING = 0.6;

    /** A share of flows that is more than a few stray respondents. */
    private static final double NOTABLE = 0.01;

    /** Zones without a flow are no accident of sampling if they produce this many times what chance would miss. */
    private static final double BEYOND_CHANCE = 2;

    /** Counts that have empty pairs have pairs with one trip too, so a least flow of this or more has a reason. */
    private static final double LEAST_LIMIT = 2;

    private static final String DISTRICTS =
            "If its flows are between groups of zones, set districts to a table with the columns zone and district.";

    static final String LOOKUP = "If it is on smaller or older zones, set lookup to a table that recodes them.";

    private final InputFile file;
    private final FlowSource source;
    private final Scenario scenario;
    private final String sector;
    private final ZoneNames zones;
    private final Strangers strangers;
    private final String example;
    private final FlowTable table;
    private final String area;
    private final double[] production;
    private final FlowPatterns patterns;
    private final List<String> meanings = new ArrayList<>();
    private final List<String> leftOut = new ArrayList<>();
    private double all;

    FlowGaps(
            InputFile file,
            FlowSource source,
            Scenario scenario,
            int sector,
            ZoneNames zones,
            ZoneNames asRead,
            FlowTable table) {
        strangers = asRead.strangers();
        example = asRead.directory().example();
        this.file = file;
        this.source = source;
        this.scenario = scenario;
        this.sector = scenario.describe(sector);
        this.zones = zones;
        this.table = table;
        area = table.districts().noun();
        production = shares(table.districts()
                .sums(scenario.zoning().onHosts(z -> scenario.cell(sector, z).observed())));
        patterns = new FlowPatterns(scenario, sector, table, production);
    }

    private static double[] shares(double[] amounts) {
        return Vectors.scaled(amounts, 1 / Vectors.sum(amounts));
    }

    /** Changes the table, and returns sentences on what it then holds and what was left out. */
    String settle(FlowCounts counts) {
        all = requireFlows() + table.impossible() + table.prohibited() + counts.ofStrangers();
        outsideTheModel(counts);
        FlowDiagonal.Finding before = counts.diagonalBeforeRecoding();
        boolean turned = direction(before == FlowDiagonal.Finding.ABSENT);
        diagonal(before);
        boolean uncovered = absentZones();
        smallCounts();
        if (!turned) {
            new FlowDoubts(file, source, sector, area, zones)
                    .check(patterns, Math.max(source.limit(), leastFlow()), uncovered);
        }
        if (counts.marked() > 0) {
            meanings.add("The marks in " + counts.marked() + " cells mean "
                    + source.marks()
                            .map(gap -> gap == FlowSource.Gap.ZERO ? "no flow" : "that the flow is not known")
                            .orElse("the same")
                    + ".");
        }
        return "They sum to " + Numbers.rounded(requireFlows(), counts.digits())
                + source.districts()
                        .map(own -> ", between the " + zones.count() + " districts of " + own.file())
                        .orElse("")
                + ". " + String.join(" ", meanings)
                + (leftOut.isEmpty() ? " Nothing is left out." : " Left out: " + String.join("; ", leftOut) + ".");
    }

    private double requireFlows() {
        double total = Vectors.sum(table.rowTotals());
        if (!(total > 0 && Double.isFinite(total))) {
            throw new BadInput(
                    file.place(),
                    "The file has no flows that " + sector + " can have"
                            + (leftOut.isEmpty() ? "" : ", once these are left out: " + String.join("; ", leftOut))
                            + "." + (strangers.isEmpty() ? "" : " It has " + strangers() + "." + knownCodes()),
                    "Give flows from the zones that consume the sector to those that produce it, or remove the entry."
                            + orDistricts());
        }
        return total;
    }

    private String strangers() {
        return area + "s that "
                + source.districts().map(FlowSource.DistrictSource::file).orElse("the scenario") + " lacks ("
                + strangers.listed() + ")";
    }

    private String knownCodes() {
        return " " + source.districts().map(FlowSource.DistrictSource::file).orElse("The model")
                + (source.lookup().isEmpty() ? "" : " or the lookup") + " has codes such as " + example + ".";
    }

    private String orDistricts() {
        return (source.districts().isEmpty() ? " " + DISTRICTS : "")
                + (source.lookup().isEmpty() ? " " + LOOKUP : "");
    }

    private void leave(double flows, String why) {
        if (flows > 0) {
            leftOut.add(Numbers.percent(flows / all) + " " + why);
        }
    }

    private void warn(String what, String remedy) {
        file.problems().warn(file.place(), what, remedy);
    }

    private void outsideTheModel(FlowCounts counts) {
        double ofStrangers = counts.ofStrangers();
        String impossible = "have no path, or go to a " + area + " that does not produce it";
        leave(ofStrangers, "that involve " + strangers());
        leave(table.impossible(), "that " + impossible.replace(" it", " the sector"));
        leave(table.prohibited(), "on pairs whose cost is so high that it stands for no path");
        double share = (ofStrangers + table.impossible() + table.prohibited()) / all;
        if (source.maxLeftOut().filter(most -> share <= most).isPresent()) {
            return;
        }
        String accept = " set maxLeftOut: " + Numbers.rounded(share, 2, RoundingMode.UP) + " for this file.";
        if (ofStrangers > 0) {
            file.problems()
                    .warn(
                            strangers.first().orElse(file.place()),
                            Numbers.percent(ofStrangers / all) + " of the flows of " + sector + " involve "
                                    + strangers() + ". They are left out." + knownCodes(),
                            counts.hasSubtotals()
                                    ? "They add up to the other flows, as subtotals do. Remove them, or call them Total."
                                    : "If these belong to the model, correct their codes or list them. If not," + accept
                                            + orDistricts());
        }
        if (table.impossible() / all > source.maxLeftOut().map(most -> 0.0).orElse(NOTABLE)) {
            warn(
                    Numbers.percent(table.impossible() / all) + " of the flows of " + sector + " " + impossible
                            + ". They are left out.",
                    "Check the zones and the direction of the table. If they are right," + accept);
        }
        if (table.prohibited() / all > source.maxLeftOut().map(most -> 0.0).orElse(NOTABLE)) {
            warn(
                    Numbers.percent(table.prohibited() / all) + " of the flows of " + sector
                            + " are on pairs whose cost is so high that it stands for no path. They are left out.",
                    "Give those pairs their real costs, or" + accept);
        }
    }

    /** Returns whether the flows look turned round. Without the flows within a zone, only the net flows can tell. */
    private boolean direction(boolean lackedDiagonal) {
        boolean byTotals = !lackedDiagonal && !lacksDiagonal();
        boolean turned = byTotals
                ? distance(table.columnTotals()) > TURNED * distance(table.rowTotals()) + NOTABLE
                : patterns.direction() < -TELLING;
        if (turned) {
            warn(
                    "The flows look turned round: "
                            + (byTotals
                                    ? "their totals by consuming zone are more like the production of " + sector
                                            + " than their totals by producing zone are."
                                    : "on balance they bring " + sector + " to the " + area
                                            + "s that produce more of it than they consume."),
                    "For commuting, the workplace consumes and the home produces. If the table has it the other way, change its key transpose.");
        }
        return turned;
    }

    private boolean lacksDiagonal() {
        return source.diagonal().filter(FlowSource.Diagonal.ABSENT::equals).isPresent()
                || areas().noneMatch(z -> table.flow(z, z) > 0);
    }

    /** How far the shares of some totals are from those of the observed production, from 0 to 2. */
    private double distance(double[] totals) {
        double[] own = table.districts().areZones() ? scenario.zoning().onHosts(z -> totals[z]) : totals;
        return Vectors.sum(Arrays.stream(Vectors.plus(shares(own), -1, production))
                .map(Math::abs)
                .toArray());
    }

    /** Leaving out a diagonal that is truly empty loses little, so that is the safe side. */
    private void diagonal(FlowDiagonal.Finding before) {
        double[] rows = table.rowTotals();
        boolean looksAbsent = before == FlowDiagonal.Finding.ABSENT
                || (source.diagonal().isEmpty()
                        && areas().noneMatch(z -> table.flow(z, z) > 0)
                        && areas().anyMatch(z -> rows[z] > 0 && table.isEmpty(z, z)));
        String unchecked = Math.abs(patterns.direction()) > TELLING
                ? ""
                : " The table's totals do not tell its direction, so that could not be checked.";
        if (looksAbsent) {
            warn(
                    "No " + (source.lookup().isEmpty() ? area : "zone of the file") + " has a flow of " + sector
                            + " to itself, as in a table of those who cross a boundary."
                            + " So "
                            + (source.lookup().isEmpty() ? "those pairs" : "the flows within the model's " + area + "s")
                            + " are taken as not known, and the estimate rests on the others."
                            + unchecked,
                    "Set diagonal: absent for this file, or diagonal: counted if there truly are no such flows.");
        } else if (before == FlowDiagonal.Finding.SPARSE) {
            warn(
                    "No zone of the file has a flow of " + sector + " to itself. With so few flows that may be chance,"
                            + " so those pairs count as empty. If they were left out, the dispersion is too low.",
                    "Set diagonal: absent for this file if it leaves them out, or diagonal: counted if it does not.");
        }
        if (looksAbsent
                || source.diagonal().filter(FlowSource.Diagonal.ABSENT::equals).isPresent()) {
            leave(table.leaveOut((i, j) -> i == j), "within a " + area);
            meanings.add("Flows within a " + area + " are not known." + unchecked);
        }
    }

    private IntStream areas() {
        return IntStream.range(0, zones.count());
    }

    /** Returns whether it has warned. */
    private boolean absentZones() {
        double[] rows = table.rowTotals();
        double[] columns = table.columnTotals();
        int[] absent = areas().filter(j -> columns[j] == 0 && areas().anyMatch(i -> rows[i] > 0 && table.isEmpty(i, j)))
                .toArray();
        if (absent.length == 0) {
            return false;
        }
        String names = area + " "
                + Problems.listed(Arrays.stream(absent)
                        .mapToObj(z -> zones.label(z).toString())
                        .toList());
        if (source.absentZones().filter(FlowSource.Gap.UNKNOWN::equals).isPresent()) {
            table.leaveOut((i, j) -> columns[j] == 0);
            meanings.add("The flows produced in " + names + " are not known.");
            return false;
        }
        // The least flow is one trip at best, which gives the least size of the sample.
        double trips = Vectors.sum(rows) / leastFlow();
        double byChance = Vectors.dot(production, Vectors.of(rows.length, j -> StrictMath.exp(-trips * production[j])));
        double share = Vectors.sum(Vectors.pick(production, absent));
        boolean doubtful = source.absentZones().isEmpty() && share > NOTABLE + BEYOND_CHANCE * byChance;
        if (doubtful) {
            warn(
                    "The file has no flow produced in " + names + ", where " + Numbers.percent(share) + " of " + sector
                            + " is. Those pairs count as empty.",
                    "Set absentZones: unknown for this file if it does not cover them, or absentZones: zero if it does."
                            + " Neither mends a table of the flows into and out of one region: keep only that region's consuming zones."
                            + orDistricts());
        }
        return doubtful;
    }

    private double leastFlow() {
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < zones.count(); i++) {
            for (int j = 0; j < zones.count(); j++) {
                least = table.flow(i, j) > 0 ? Math.min(least, table.flow(i, j)) : least;
            }
        }
        return least;
    }

    /** A sample with weights looks like a table with a limit and must not be treated as one, so only the modeller can say. */
    private void smallCounts() {
        double[] rows = table.rowTotals();
        double least = leastFlow();
        if (source.limit() > 0) {
            leave(table.withhold(source.limit()), "in counts below " + source.limit() + ", which count as withheld");
            meanings.add("A pair that is absent or 0 has a flow below " + source.limit() + ".");
            return;
        }
        meanings.add(meanings.isEmpty() ? "A pair that is absent has no flow." : "Any other absent pair has no flow.");
        if (source.withheldBelow().isPresent() || least < LEAST_LIMIT) {
            return;
        }
        long empty = areas().filter(i -> rows[i] > 0)
                .mapToLong(i -> areas().filter(j -> table.isEmpty(i, j)).count())
                .sum();
        if (empty > 0) {
            warn(
                    "The least flow of " + sector + " is " + Numbers.amount(least) + ", yet " + empty + " pairs of "
                            + area
                            + "s have none, as if small counts were withheld. They count as 0, which would then make the"
                            + " dispersion too high and its interval wrong.",
                    "Set withheldBelow for this file to the publisher's limit, perhaps "
                            + (long) Math.min(least, FlowSource.HIGHEST_LIMIT)
                            + ", or to 0 if nothing is withheld, as in a sample with weights.");
        }
    }
}
