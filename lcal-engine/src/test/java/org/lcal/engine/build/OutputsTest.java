package org.lcal.engine.build;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lcal.engine.io.files.Folders;

class OutputsTest {
    @TempDir
    Path temp;

    private Workshop shop;
    private Stage<String> host;
    private Stage<String> guest;

    private Path output(String name) {
        return temp.resolve("target").resolve(name);
    }

    /** The host writes a folder with a file of the name that "host" gives, and the guest adds one that "guest" names. */
    @BeforeEach
    void open() throws IOException {
        shop = new Workshop(temp);
        shop.write("host", "h");
        shop.write("guest", "g");
        host = shop.stored("host", context -> {
            Folders.writeText(context.output(output("folder")).resolve(Workshop.read(context, "host")), "by the host");
            return "";
        });
        guest = shop.stored("guest", context -> {
            context.useOutputsOf(host);
            Folders.writeText(context.output(output("folder/" + Workshop.read(context, "guest"))), "by the guest");
            return "";
        });
        shop.get(guest);
    }

    @Test
    void aGuestDoesNotDisturbItsHostAndTakesItsOldFileAway() throws IOException {
        shop.write("target/folder/g.part", "the guest's draft");
        shop.get(guest);
        assertThat(shop.ran).isEmpty();
        shop.write("guest", "other");
        shop.get(guest);
        assertThat(shop.ran).containsExactly("guest");
        assertThat(Folders.list(output("folder"))).containsOnlyKeys("h", "other");
    }

    @ParameterizedTest
    @CsvSource({"h,host guest", "stranger,host guest", "g,guest"})
    void aFileThatWasTouchedOrAddedHasItsStageRunAgain(String name, String stages) throws IOException {
        Files.setLastModifiedTime(shop.write("target/folder/" + name, "by the host"), FileTime.fromMillis(0));
        shop.get(guest);
        assertThat(String.join(" ", shop.ran)).isEqualTo(stages);
        assertThat(Folders.list(output("folder"))).containsOnlyKeys("h", "g");
    }

    @Test
    void aStageNeverRemovesAFileThatHasSinceBecomeAnothers() throws IOException {
        shop.write("host", "g");
        shop.write("guest", "other");
        shop.get(host);
        shop.get(guest);
        assertThat(output("folder/g")).hasContent("by the host");
    }

    @Test
    void whoeverUsesOutputsFollowsThemEvenIfTheResultStays() throws IOException {
        Stage<String> listing = shop.stored("listing", context -> {
            context.useOutputsOf(host);
            return Folders.list(output("folder")).lastKey();
        });
        assertThat(shop.get(listing)).isEqualTo("h");
        shop.write("host", "z");
        assertThat(shop.get(listing)).isEqualTo("z");
    }

    @Test
    void whatWasMadeFromOutputsGoesWhenTheyDo() throws IOException {
        Stage<String> zip = shop.stored("zip", context -> {
            context.useOutputsOf(guest);
            return Files.writeString(context.output(output("zip")), "packed").toString();
        });
        shop.get(zip);
        shop.get(host);
        assertThat(output("zip")).exists();
        shop.write("host", "z");
        shop.get(host);
        assertThat(output("zip")).doesNotExist();
    }

    @Test
    void outputsThatChangeUnderAStageOrASessionEndIt() throws IOException {
        Stage<String> robbed = shop.stored("robbed", context -> {
            context.useOutputsOf(host);
            Files.delete(output("folder/h"));
            return "";
        });
        Session session = shop.session();
        session.update(guest);
        session.requireOutputsUntouched();
        assertThatThrownBy(() -> session.update(robbed))
                .isInstanceOf(Abandoned.class)
                .hasMessage("the outputs of host");
        assertThatThrownBy(session::requireOutputsUntouched).isInstanceOf(Abandoned.class);
        assertThat(shop.session().isCurrent(robbed)).isFalse();
    }

    @Test
    void whatAFailedRunWroteGoesWithTheNextRun() throws IOException {
        Stage<String> clumsy = shop.stored("clumsy", context -> {
            String name = Workshop.read(context, "host");
            Files.writeString(Folders.draftOf(context.output(output(name + ".zip"))), "half");
            Files.writeString(output(name + ".zip"), "whole");
            throw new Failure("Dropped it.");
        });
        for (String name : List.of("first", "second")) {
            shop.write("host", name);
            assertThatThrownBy(() -> shop.get(clumsy)).isInstanceOf(Failure.class);
        }
        assertThat(output("").toFile().list()).containsOnly("cache", "folder", "second.zip", "second.zip.part");
    }

    @Test
    void aDamagedListOfOutputsNeverLeadsToASource() throws IOException {
        shop.write("target/cache/guest.outputs", "../host\n\n.\n" + temp.resolve("guest") + "\n\0\n");
        shop.get(guest);
        assertThat(List.of(temp.resolve("host"), temp.resolve("guest"), output("folder/g")))
                .allMatch(Files::exists);
    }
}
