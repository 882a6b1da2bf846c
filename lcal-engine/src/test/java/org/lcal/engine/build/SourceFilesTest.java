package org.lcal.engine.build;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.lcal.engine.io.files.Folders;

class SourceFilesTest {
    @TempDir
    Path temp;

    private Workshop shop;

    @BeforeEach
    void open() throws IOException {
        shop = new Workshop(temp.resolve("project"));
        shop.write("data/a.csv", "one");
    }

    @Test
    void aListingChangesWithItsNamesAloneAndHoldsNoOutput() throws IOException {
        Stage<String> names = shop.stored(
                "names", context -> context.list(context.project()).keySet().toString());
        assertThat(shop.get(names)).isEqualTo("[data/a.csv]");
        shop.write("data/a.csv", "two");
        shop.write("data/.hidden", "");
        assertThat(shop.session().isCurrent(names)).isTrue();
        shop.write("b.csv", "");
        assertThat(shop.get(names)).isEqualTo("[b.csv, data/a.csv]");
    }

    @Test
    void namesThatDoNotMatchAreNoChange() throws IOException {
        Session session = shop.session();
        shop.write("z.yaml", "");
        shop.write("y.yaml", "");
        assertThat(session.context().names(shop.project, ".*yaml")).containsExactly("y.yaml", "z.yaml");
        assertThat(session.context().names(shop.project.resolve("absent"), ".*"))
                .isEmpty();
        shop.write("out.txt", "a log");
        assertThat(session.sources().changed()).isEmpty();
        shop.write("x.yaml", "");
        assertThat(session.sources().changed()).contains("the project's folder");
    }

    @Test
    void whatWasLookedForAndNotFoundIsOnRecord() throws IOException {
        Stage<String> look = shop.stored(
                "look",
                context ->
                        context.exists(shop.project.resolve("b")) + " " + context.isFolder(shop.project.resolve("b")));
        assertThat(shop.get(look)).isEqualTo("false false");
        Path file = shop.write("b", "");
        assertThat(shop.get(look)).isEqualTo("true false");
        Files.delete(file);
        Files.createDirectory(file);
        assertThat(shop.get(look)).isEqualTo("true true");
    }

    @Test
    void anEditOfTheSameSizeAndTimeIsSeenWhileTheFileIsYoung() throws IOException {
        Session session = shop.session();
        Path file = session.context().open(shop.project.resolve("data/a.csv"));
        FileTime time = Files.getLastModifiedTime(file);
        Files.setLastModifiedTime(shop.write("data/a.csv", "two"), time);
        assertThat(session.sources().changed()).contains("data/a.csv");
        assertThatThrownBy(session.sources()::requireUnchanged).isInstanceOf(Abandoned.class);
        assertThat(file).hasContent("two");
    }

    @Test
    void twoLooksAgreeUnlessAFileWasWrittenInBetween() throws IOException {
        Session session = shop.session();
        session.context().open(shop.project.resolve("data/a.csv"));
        Object before = session.sources().stamps();
        assertThat(session.sources().stamps()).isEqualTo(before);
        shop.write("data/a.csv", "longer");
        assertThat(session.sources().stamps()).isNotEqualTo(before);
    }

    @Test
    void aCopiedProjectLooksAtItsOwnFilesAndAtTheSameOutsideOnes() throws IOException {
        Path outside = Files.writeString(temp.resolve("outside"), "!");
        Stage.Work<String> both =
                context -> Workshop.read(context, "data/a.csv") + Files.readString(context.open(outside));
        shop.get(shop.stored("both", both));
        Workshop copy = new Workshop(temp.resolve("deeper/copy"));
        for (Map.Entry<String, Path> file : Folders.list(shop.project).entrySet()) {
            Folders.copy(file.getValue(), copy.project.resolve(file.getKey()));
        }
        Stage<String> same = copy.stored("both", both);
        assertThat(copy.session().isCurrent(same)).isTrue();
        copy.write("data/a.csv", "two");
        assertThat(copy.get(same)).isEqualTo("two!");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aFolderThatCannotBeListedIsNoEmptyOne() throws IOException {
        Path loop = Files.createSymbolicLink(shop.project.resolve("data/loop"), shop.project);
        Session session = shop.session();
        assertThatThrownBy(() -> session.context().list(shop.project)).hasMessageContaining("cannot be listed");
        Files.delete(loop);
        assertThat(session.sources().changed()).isPresent();
    }
}
