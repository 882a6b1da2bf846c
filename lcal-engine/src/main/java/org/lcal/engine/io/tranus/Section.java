package org.lcal.engine.io.tranus;

import java.util.Arrays;
import java.util.List;

/** The sections of Tranus's text files, in file order. Tranus ignores what headings say and skips a fixed number. */
@SuppressWarnings("ImmutableEnumChecker") // The lists come from List.of.
enum Section {
    STUDY(TextKind.CTL, "1.0", 2, List.of(), "1.0 STUDY AREA", "Code Name"),
    SCENARIOS(TextKind.CTL, "2.0", 3, List.of(0), "2.0 SCENARIOS", "Code Name Previous"),
    ZONES(TextKind.Z1E, "1.0", 2, List.of(0), "1.0 FIRST LEVEL ZONES", "Zone Name"),
    SUB_ZONES(TextKind.Z1E, "2.0", 0, List.of(0), "2.0 SECOND LEVEL ZONES", "Zone SubZone Name ..."),
    EXTERNAL_ZONES(TextKind.Z1E, "3.0", 2, List.of(0), "3.0 EXTERNAL ZONES", "Zone Name"),
    OBSERVATIONS(
            TextKind.L0E,
            "1.1",
            8,
            List.of(0, 1),
            "1. BASE YEAR",
            "1.1 Observed data",
            "Sector Zone ExogProd InducedProd ExogDemand Price ValueAdded Attractor"),
    EXPORTS(TextKind.L0E, "2.1", 3, List.of(0, 1), "2. EXTERNAL ZONES", "2.1 Exports", "Sector Zone Exports"),
    IMPORTS(TextKind.L0E, "2.2", 6, List.of(0, 1), "2.2 Imports", "Sector Zone Minimum Maximum Price Attractor"),
    RESTRICTIONS(TextKind.L0E, "3", 4, List.of(0, 1), "3. RESTRICTIONS TO PRODUCTION", "Sector Zone Minimum Maximum"),
    ITERATION(TextKind.L1E, "1.0", 3, List.of(), "1.0 GLOBAL PARAMETERS", "Iterations Convergence Smoothing"),
    SECTORS(
            TextKind.L1E,
            "2.1",
            11,
            List.of(0),
            "2.0 SECTORS",
            "2.1 Location parameters",
            "Dispersion and price scale at zone levels 1 and 2",
            "Sector Name Dispersion1 Dispersion2 PriceScale1 PriceScale2 LogitScale Exponent PriceCost Type Target"),
    DEMANDS(TextKind.L1E, "2.2", 0, List.of(0, 1), "2.2 Demand functions", "Consumer Good Minimum Maximum Elasticity"),
    SUBSTITUTIONS(
            TextKind.L1E,
            "2.3",
            0,
            List.of(0, 3),
            "2.3 Demand substitutions",
            "Consumer Dispersion LogitScale Good Penalty ..."),
    INCREMENTS(
            TextKind.L1E,
            "3.1",
            7,
            List.of(0, 1),
            "3.0 ATTRACTORS",
            "3.1 For exogenous increments",
            "Sector Attracting Level1 Level2 Production Price Capacity"),
    ATTRACTIONS(TextKind.L1E, "3.2", 4, List.of(0, 1), "3.2 For induced production", "Sector Attracting Level1 Level2"),
    REGIONAL_GROWTH(
            TextKind.L2E,
            "1.1",
            5,
            List.of(0),
            "1. EXOGENOUS VARIABLES",
            "1.1 For the whole region",
            "Sector Production Demand Minimum Maximum"),
    PRODUCTION_GROWTH(TextKind.L2E, "1.2", 3, List.of(0, 1), "1.2 Exogenous production", "Sector Zone Increment"),
    DEMAND_GROWTH(TextKind.L2E, "1.3", 3, List.of(0, 1), "1.3 Exogenous demand", "Sector Zone Increment"),
    EXPORT_GROWTH(TextKind.L2E, "2.1", 3, List.of(0, 1), "2. EXTERNAL ZONES", "2.1 Exports", "Sector Zone Increment"),
    IMPORT_GROWTH(TextKind.L2E, "2.2", 5, List.of(0, 1), "2.2 Imports", "Sector Zone Minimum Maximum Attractor"),
    WEIGHT_GROWTH(
            TextKind.L2E,
            "3.1",
            3,
            List.of(0, 1),
            "3. ENDOGENOUS VARIABLES",
            "3.1 Attractor weights",
            "Sector Zone Increment"),
    BOUND_GROWTH(
            TextKind.L2E, "3.2", 4, List.of(0, 1), "3.2 Restrictions to production", "Sector Zone Minimum Maximum"),
    VALUE_GROWTH(
            TextKind.L2E,
            "3.3",
            3,
            List.of(0, 1),
            "3.3 Value added",
            "Zone 0 stands for every zone",
            "Sector Zone Increment");

    final TextKind file;
    final String number;

    /** How many values a row has, or 0 if only a slash ends it. */
    final int width;

    /** The columns that tell rows apart. */
    final List<Integer> key;

    /** The headings that we write. The last names the columns. */
    final List<String> headings;

    Section(TextKind file, String number, int width, List<Integer> key, String... headings) {
        this.file = file;
        this.number = number;
        this.width = width;
        this.key = key;
        this.headings = List.of(headings);
    }

    static List<Section> of(TextKind file) {
        return Arrays.stream(values()).filter(section -> section.file == file).toList();
    }

    boolean isFirst() {
        return of(file).get(0) == this;
    }

    /** The lines before the first row, from the start of the file or from the previous rule. */
    int skipped() {
        return headings.size() + (isFirst() ? file.titleLines : 0);
    }

    /** The name of a column, for messages. */
    String column(int index) {
        String[] names = headings.get(headings.size() - 1).split(" ", -1);
        boolean named = index < names.length && !names[index].equals("...");
        return "value " + (index + 1) + (named ? " (" + names[index] + ")" : "");
    }
}
