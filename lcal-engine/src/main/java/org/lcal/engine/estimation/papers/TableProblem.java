package org.lcal.engine.estimation.papers;

/** The data cannot give the estimate asked for. */
public final class TableProblem extends RuntimeException {
    private final HousingTables.Table table;
    private final int line;
    private final String remedy;

    /** The line is 0 if no one row is at fault. */
    TableProblem(HousingTables.Table table, int line, String what, String remedy) {
        super(what, null, false, false);
        this.table = table;
        this.line = line;
        this.remedy = remedy;
    }

    public HousingTables.Table table() {
        return table;
    }

    public int line() {
        return line;
    }

    public String remedy() {
        return remedy;
    }
}
