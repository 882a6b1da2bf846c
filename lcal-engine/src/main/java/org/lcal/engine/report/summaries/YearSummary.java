package org.lcal.engine.report.summaries;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.lcal.engine.forecast.Hindcast;
import org.lcal.engine.forecast.Hindcast.Predictor;
import org.lcal.engine.forecast.RentHindcast;
import org.lcal.engine.model.Label;
import org.lcal.engine.report.blocks.Block;
import org.lcal.engine.wording.DisplayText;

/** The tables of the test against a later observed year. */
public final class YearSummary {
    private YearSummary() {}

    /** The errors by sector, then for those that consume floorspace, then for all. */
    public static Block.Table activity(Hindcast test, List<Label> sectors) {
        Map<String, List<Integer>> groups = bySector(test, sectors);
        if (test.housed().size() > 1 && test.housed().size() < test.sectors().size()) {
            groups.put("All that use floorspace", test.housed());
        }
        if (test.sectors().size() > 1) {
            groups.put("All", test.sectors());
        }
        return Block.Table.of(List.copyOf(groups.entrySet()))
                .text("Sector", Map.Entry::getKey)
                .number("Model", error(test, Predictor.MODEL))
                .number("No change", error(test, Predictor.NOTHING_CHANGES))
                .number("All alike", error(test, Predictor.ALL_GROW_ALIKE))
                .number("By floorspace", error(test, Predictor.FOLLOWS_FLOORSPACE))
                .number("Ratio", group -> DisplayText.fixed(test.ratio(group.getValue()), 2))
                .number("Model's total", group -> DisplayText.change(test.totalError(group.getValue())))
                .table();
    }

    /** The errors in the pattern of each good's rents, and how far their mean has moved since the base year. */
    public static Block.Table rents(RentHindcast rents, List<Label> sectors) {
        Hindcast test = rents.scores();
        return Block.Table.of(List.copyOf(bySector(test, sectors).entrySet()))
                .text("Rent of", Map.Entry::getKey)
                .number("Model", error(test, Predictor.MODEL))
                .number("All alike", error(test, Predictor.ALL_GROW_ALIKE))
                .number("Observed mean", good -> DisplayText.change(test.growth(test.observed(), good.getValue())))
                .number("Model's mean", good -> DisplayText.change(test.growth(test.raw(), good.getValue())))
                .table();
    }

    private static Map<String, List<Integer>> bySector(Hindcast test, List<Label> sectors) {
        Map<String, List<Integer>> groups = new LinkedHashMap<>();
        test.sectors().forEach(n -> groups.put(DisplayText.name(sectors.get(n)), List.of(n)));
        return groups;
    }

    private static Function<Map.Entry<String, List<Integer>>, String> error(Hindcast test, Predictor by) {
        return group -> DisplayText.share(test.error(by, group.getValue()));
    }
}
