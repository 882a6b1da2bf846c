package org.lcal.engine.estimation;

/** The data cannot give the estimate asked for. */
public final class DataProblem extends RuntimeException {
    private final Data.Table table;
    private final int line;
    private final String remedy;

    /** The line is 0 if no one row is at fault. */
    DataProblem(Data.Table table, int line, String what, String remedy) {
        super(what, null, false, false);
        this.table = table;
        this.line = line;
        this.remedy = remedy;
    }

    public Data.Table table() {
        return table;
    }

    public int line() {
        return line;
    }

    public String remedy() {
        return remedy;
    }
}
