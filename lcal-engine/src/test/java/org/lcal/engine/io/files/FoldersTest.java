package org.lcal.engine.io.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.lcal.engine.numerics.Workers;

class FoldersTest {
    private static final int FOR_GOOD = Integer.MAX_VALUE;

    @TempDir
    Path temp;

    private Path table;

    /** Stands in for a program that holds one file through so many pauses, which take no time. */
    private static final class Held extends PatientDisk {
        final List<Integer> pauses = new ArrayList<>();
        private final Path held;
        private final IOException fault;
        private final int duration;

        Held(Path held, IOException fault, int duration) {
            this.held = held;
            this.fault = fault;
            this.duration = duration;
        }

        private void touch(Path path) throws IOException {
            if (path.equals(held) && pauses.size() < duration) {
                throw fault;
            }
        }

        @Override
        void moveOnce(Path source, Path target) throws IOException {
            touch(target);
            super.moveOnce(source, target);
        }

        @Override
        void deleteOnce(Path path) throws IOException {
            touch(path);
            super.deleteOnce(path);
        }

        @Override
        void pause(int millis) {
            pauses.add(millis);
        }
    }

    @BeforeEach
    void writeATable() throws IOException {
        table = Files.writeString(Folders.createParent(temp.resolve("out/trips.csv")), "old");
    }

    private static IOException inUse() {
        return new FileSystemException(
                "file", null, "The process cannot access the file because it is being used by another process");
    }

    private void rewrite(PatientDisk disk) throws IOException {
        Folders.replace(table, draft -> Files.writeString(draft, "new"), disk);
    }

    static List<IOException> passing() {
        return List.of(
                inUse(),
                new FileSystemException("file", null, "Der Prozess kann nicht auf die Datei zugreifen"),
                new AccessDeniedException("file"),
                new DirectoryNotEmptyException("folder"));
    }

    @ParameterizedTest
    @MethodSource("passing")
    void aFileThatIsHeldForAMomentIsWaitedFor(IOException fault) throws IOException {
        Held scanner = new Held(table, fault, 3);

        rewrite(scanner);
        assertThat(table).hasContent("new");
        assertThat(scanner.pauses).hasSize(3);

        new Held(table, fault, PatientDisk.PAUSES_MILLIS.size()).delete(table.getParent());
        assertThat(temp).isEmptyDirectory();
    }

    @Test
    void aFileThatStaysOpenIsNamedWithTheRemedyAndKept() {
        Held spreadsheet = new Held(table, inUse(), FOR_GOOD);

        assertThatThrownBy(() -> rewrite(spreadsheet))
                .isInstanceOf(BlockedFile.class)
                .hasMessageStartingWith(table + " could not be written")
                .hasMessageContaining("Close it in any spreadsheet");

        assertThat(spreadsheet.pauses).isEqualTo(PatientDisk.PAUSES_MILLIS);
        assertThat(table).hasContent("old");
        assertThat(table.getParent().toFile().list()).containsExactly("trips.csv");
    }

    @Test
    void anOpenFileInAFolderIsNamedAlsoFromAnotherThread() {
        Folders.Task task =
                () -> Folders.replace(table.getParent(), Files::createDirectory, new Held(table, inUse(), FOR_GOOD));

        try (Workers workers = new Workers(2)) {
            assertThatThrownBy(() -> Folders.inParallel(workers, List.of(() -> {}, task)))
                    .isInstanceOf(BlockedFile.class)
                    .hasMessageStartingWith(table + " could not be deleted");
        }
    }

    static List<IOException> lasting() {
        return List.of(
                new NoSuchFileException("file"),
                new FileSystemException("file", null, "No space left on device"),
                new FileSystemException("file", null, "There is not enough space on the disk"),
                new FileSystemException("file", null, "Read-only file system"),
                new IOException("Broken"));
    }

    @ParameterizedTest
    @MethodSource("lasting")
    void whatWaitingCannotMendFailsAtOnce(IOException fault) {
        Held disk = new Held(table, fault, FOR_GOOD);

        assertThatThrownBy(() -> rewrite(disk)).isSameAs(fault);
        assertThat(disk.pauses).isEmpty();
    }

    @Test
    void aDraftThatCannotBeRemovedDoesNotHideWhyItFailed() {
        IOException first = new IOException("The disk is full.");
        Folders.Writing failing = draft -> {
            Files.writeString(draft, "half");
            throw first;
        };
        Held scanner = new Held(table.resolveSibling("trips.csv.part"), inUse(), FOR_GOOD);

        assertThatThrownBy(() -> Folders.replace(table, failing, scanner)).isSameAs(first);
        assertThat(first.getSuppressed()).singleElement().isInstanceOf(BlockedFile.class);
    }

    @Test
    void readOnlyFilesAreReplacedAndDeleted() throws IOException {
        assertThat(table.toFile().setReadOnly()).isTrue();
        Folders.move(Files.writeString(temp.resolve("draft"), "new"), table);
        assertThat(table).hasContent("new");

        assertThat(table.toFile().setReadOnly()).isTrue();
        table.getParent().toFile().setReadOnly();
        Folders.delete(table.getParent());
        assertThat(temp).isEmptyDirectory();
    }

    /** Windows lets few users make links. */
    @Test
    @DisabledOnOs(OS.WINDOWS)
    void linksGoAndWhatTheyPointToStays() throws IOException {
        Path gone = temp.resolve("gone");
        Folders.delete(Files.createSymbolicLink(temp.resolve("dangling"), gone));
        Folders.delete(Files.createSymbolicLink(temp.resolve("link"), table.getParent()));
        Folders.replace(Files.createSymbolicLink(temp.resolve("folder"), gone), Files::createDirectory);

        assertThat(temp.toFile().list()).containsExactlyInAnyOrder("out", "folder");
        assertThat(temp.resolve("folder")).isDirectory();
        assertThat(table).hasContent("old");
    }
}
