package org.lcal.engine.estimation.papers;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;

/** The tables that estimation reads. A table that was not given is absent. */
public record HousingTables(Map<Table, List<Row>> tables) {
    /** The tables, and what the amounts of a row are in each. */
    public enum Table {
        /** Zone and type; the amount is the floor area and the price that of the sale. */
        SALES,
        /** Zone and type; the mean floor area of a dwelling. */
        SIZES,
        /** Household; what it spends on housing, in any unit. */
        EXPENDITURE,
        /** Household, zone and type; the weight of the respondent. */
        SURVEY,
        /** Household and type; how many such households live in it. */
        HOUSEHOLDS,
        /** Household and type; the floor area that such households use. */
        CONSUMPTION,
        /** No table: the scenario's sets of substitutes, whose lines are their consumers' indices. */
        SUBSTITUTES,
        /** No table: the scenario itself. */
        SCENARIO
    }

    /** One row, with indices for sectors and zones and -1 for those that its table lacks. */
    public record Row(int line, int household, int zone, int type, double amount, double price) {}

    public boolean has(Table table) {
        return tables.containsKey(table);
    }

    public List<Row> rows(Table table) {
        return tables.getOrDefault(table, List.of());
    }

    /** Rows by a key, in the order of the keys. */
    static SortedMap<Integer, List<Row>> by(List<Row> rows, ToIntFunction<Row> key) {
        return rows.stream().collect(Collectors.groupingBy(key::applyAsInt, TreeMap::new, Collectors.toList()));
    }
}
