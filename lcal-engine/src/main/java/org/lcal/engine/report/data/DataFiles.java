package org.lcal.engine.report.data;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.lcal.engine.diagnosis.Explained;
import org.lcal.engine.diagnosis.Finding;
import org.lcal.engine.io.yaml.Value;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Label;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.review.BaseYear;
import org.lcal.engine.review.SectorSummary;
import org.lcal.engine.solver.Targets;
import org.lcal.engine.wording.Remark;

/** The outputs for other programs: shadow-prices.csv and summary.json. */
public final class DataFiles {
    private DataFiles() {}

    /** A row for each sector and each zone without sub-zones. */
    public static String shadowPrices(BaseYear baseYear) {
        Set<Integer> zones = Set.copyOf(baseYear.cellZones());
        return cells(
                "observed,modelled,price,shadow_price,ratio",
                baseYear.sectors(),
                baseYear.zones(),
                (n, z) -> zones.contains(z),
                List.of(
                        baseYear.observed()::at,
                        baseYear.modelled()::at,
                        baseYear.price()::at,
                        baseYear.shadowPrice()::at,
                        (n, z) -> baseYear.cell(n, z).ratio()));
    }

    /** A CSV table of cells. It holds ids and numbers only, so nothing needs quoting. */
    static String cells(
            String headings,
            List<Label> sectors,
            List<Label> zones,
            Targets.Selection rows,
            List<Grid.Source> columns) {
        StringBuilder csv = new StringBuilder("sector,zone," + headings + "\n");
        for (int n = 0; n < sectors.size(); n++) {
            for (int z = 0; z < zones.size(); z++) {
                if (rows.contains(n, z)) {
                    csv.append(sectors.get(n).id())
                            .append(',')
                            .append(zones.get(z).code());
                    for (Grid.Source column : columns) {
                        csv.append(',').append(Numbers.exact(column.at(n, z)));
                    }
                    csv.append('\n');
                }
            }
        }
        return csv.toString();
    }

    public static String summary(BaseYear baseYear, Explained explained, String scenario) throws IOException {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
            DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
            json.setPrettyPrinter(new DefaultPrettyPrinter(
                            Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER))
                    .withObjectIndenter(indenter)
                    .withArrayIndenter(indenter));
            json.writeStartObject();
            json.writeStringField("scenario", scenario);
            json.writeStringField("method", baseYear.method().key());
            json.writeBooleanField("converged", baseYear.converged());
            json.writeNumberField("rounds", baseYear.rounds().size());
            number(json, "maxRatio", baseYear.maxRatio());
            number(json, "maxFitError", baseYear.maxFitError());
            number(json, "maxMismatch", baseYear.maxMismatch());
            json.writeArrayFieldStart("sectors");
            for (SectorSummary sector : SectorSummary.of(baseYear)) {
                sector(json, baseYear, sector, explained.misfit(List.of(sector.sector())));
            }
            json.writeEndArray();
            json.writeArrayFieldStart("findings");
            for (Remark remark : baseYear.details()) {
                finding(json, baseYear, remark);
            }
            json.writeEndArray();
            json.writeEndObject();
        }
        return text + "\n";
    }

    private static void sector(JsonGenerator json, BaseYear baseYear, SectorSummary sector, double misfit)
            throws IOException {
        json.writeStartObject();
        json.writeNumberField("id", baseYear.sectors().get(sector.sector()).id());
        json.writeStringField("name", baseYear.sectors().get(sector.sector()).name());
        number(json, "maxRatio", sector.worst().ratio());
        zone(json, "maxRatioZone", baseYear.zones().get(sector.worst().zone()));
        number(json, "meanRatio", sector.meanRatio());
        number(json, "variance", sector.variance());
        number(json, "maxFitError", sector.fitError());
        if (!Double.isNaN(misfit)) {
            number(json, "misfit", misfit);
        }
        json.writeEndObject();
    }

    private static void finding(JsonGenerator json, BaseYear baseYear, Remark remark) throws IOException {
        Finding finding = remark.finding();
        json.writeStartObject();
        json.writeStringField("severity", Value.nameOf(finding.severity()));
        json.writeStringField("cause", finding.cause().key());
        if (finding.sector() != Finding.ALL) {
            json.writeNumberField(
                    "sector", baseYear.sectors().get(finding.sector()).id());
        }
        if (finding.zone() != Finding.ALL) {
            zone(json, "zone", baseYear.zones().get(finding.zone()));
        }
        json.writeStringField("message", remark.message());
        json.writeEndObject();
    }

    /** JSON has no infinity, so that one is text. */
    private static void number(JsonGenerator json, String name, double value) throws IOException {
        json.writeFieldName(name);
        if (Double.isFinite(value)) {
            json.writeNumber(Numbers.exact(value));
        } else {
            json.writeString(Numbers.exact(value));
        }
    }

    /** A zone's number in Tranus and, where that is not how the modeller spells it, its code. */
    private static void zone(JsonGenerator json, String name, Label zone) throws IOException {
        json.writeNumberField(name, zone.id());
        if (zone.hasOwnCode()) {
            json.writeStringField(name + "Code", zone.code());
        }
    }

    /** The text of zone-numbers.csv: which zone is which in the Tranus files. */
    public static String zoneNumbers(List<Label> zones) {
        return zones.stream()
                .map(zone -> zone.code() + "," + zone.id() + "\n")
                .collect(Collectors.joining("", "zone,tranus_id\n", ""));
    }
}
