using System.Globalization;
using System.Text;
using GeoIntensity.IO.Messages;

namespace GeoIntensity.IO.Writing.Safety;

/// <summary>A change that a file makes atomic by its own means. Disposing it uncommitted undoes it.</summary>
internal interface IPendingChange : IDisposable
{
    void Commit();
}

/// <summary>Collects a run's files beside their targets, and then puts all of them in place or none.</summary>
internal sealed class Staging : IDisposable
{
    private const string Prefix = ".geointensity-";
    private const int BufferSize = 1 << 16;
    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    private readonly List<(string Target, string Temporary)> files = [];
    private readonly List<string> removals = [];
    private readonly List<(string Target, IPendingChange Change)> changes = [];

    /// <summary>The targets that did not exist when they were staged.</summary>
    private readonly HashSet<string> newTargets = [];

    /// <summary>Whether a file that another run has put in place since then may be replaced.</summary>
    public bool MayReplace { get; init; }

    /// <summary>An unused name in the target's folder, and so on its disk, where a rename is atomic.</summary>
    public static string TemporaryBeside(string target) =>
        string.Create(CultureInfo.InvariantCulture, $"{TemporaryStem(target)}{Random.Shared.NextInt64():x16}.tmp");

    public static StreamWriter TextWriterOn(Stream stream) =>
        new(stream, Utf8, BufferSize, leaveOpen: true) { NewLine = "\n" };

    /// <summary>The path to write in place of the target.</summary>
    public string Reserve(string target)
    {
        if (!File.Exists(target))
        {
            newTargets.Add(target);
        }

        files.Add((target, TemporaryBeside(target)));
        return files[^1].Temporary;
    }

    public void Write(string target, Action<Stream> write)
    {
        string temporary = Reserve(target);
        using var stream = new FileStream(
            temporary, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, BufferSize);
        write(stream);
        stream.Flush(flushToDisk: true);

        // Files go into place in the order in which they were finished.
        files.Remove((target, temporary));
        files.Add((target, temporary));
    }

    public void WriteText(string target, Action<TextWriter> write) => Write(target, stream =>
    {
        using var text = TextWriterOn(stream);
        write(text);
    });

    public void WriteText(string target, string text) => Write(target, stream => stream.Write(Utf8.GetBytes(text)));

    public bool Has(string target) =>
        files.Exists(file => FileIdentity.PathComparer.Equals(Path.GetFullPath(file.Target), Path.GetFullPath(target)));

    /// <summary>The file goes away before any new one comes.</summary>
    public void Remove(string target) => removals.Add(target);

    public void Add(string target, IPendingChange change) => changes.Add((target, change));

    /// <summary>The one change that all outputs with this target are part of.</summary>
    public T Shared<T>(string target, Func<T> begin)
        where T : class, IPendingChange
    {
        if (changes.Find(entry => entry.Target == target).Change is not T change)
        {
            change = begin();
            Add(target, change);
        }

        return change;
    }

    public void Commit()
    {
        var done = new Stack<(string Target, string? Backup)>();
        try
        {
            files.ForEach(file => RequireNoRival(file.Target, file.Temporary));
            files.ForEach(file => WriteFailure.Guard(file.Target, () => KeepPermissions(file.Target, file.Temporary)));
            removals.ForEach(target => WriteFailure.Guard(target, () => SetAside(target, done)));
            files.ForEach(file => WriteFailure.Guard(file.Target, () => PutInPlaceAlone(file.Target, file.Temporary, done)));

            // These come last, because they alone cannot be undone.
            changes.ForEach(entry => WriteFailure.Guard(entry.Target, entry.Change.Commit));
        }
        catch (GeoIntensityException)
        {
            foreach (var (target, backup) in done)
            {
                Attempt(backup is null ? () => File.Delete(target) : () => File.Move(backup, target, overwrite: true));
            }

            throw;
        }

        SweepTemporaries(done.Select(entry => entry.Target));
        files.Clear();
    }

    public void Dispose()
    {
        changes.ForEach(entry => entry.Change.Dispose());
        files.ForEach(file => Attempt(() => File.Delete(file.Temporary)));
    }

    private static string TemporaryStem(string target)
    {
        string? folder = Path.GetDirectoryName(Path.GetFullPath(target));
        return Path.Join(folder, $"{Prefix}{SafeNames.Hash(Path.GetFileName(target))}-");
    }

    private static void KeepPermissions(string target, string temporary)
    {
        if (!OperatingSystem.IsWindows() && new FileInfo(target) is { Exists: true, LinkTarget: null } old)
        {
            try
            {
                File.SetUnixFileMode(temporary, old.UnixFileMode);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // Memory cards and some network shares have no permissions to keep.
            }
        }
    }

    private static void SetAside(string target, Stack<(string, string?)> done)
    {
        if (File.Exists(target))
        {
            string backup = TemporaryBeside(target);
            File.Move(target, backup);
            done.Push((target, backup));
        }
    }

    /// <summary>A run that finishes first sweeps the other's temporary file away, as it would a killed run's.</summary>
    private void RequireNoRival(string target, string temporary, Exception? cause = null)
    {
        bool cameMeanwhile = !MayReplace && newTargets.Contains(target) && File.Exists(target);
        if (cameMeanwhile || !File.Exists(temporary))
        {
            throw OutputPathMessages.WrittenByAnotherRun(target, cause);
        }
    }

    private void PutInPlaceAlone(string target, string temporary, Stack<(string, string?)> done)
    {
        try
        {
            PutInPlace(target, temporary, done);
        }
        catch (IOException cause)
        {
            RequireNoRival(target, temporary, cause);
            throw;
        }
    }

    private static void PutInPlace(string target, string temporary, Stack<(string, string?)> done)
    {
        if (new FileInfo(target) is { Exists: true, LinkTarget: null })
        {
            string backup = TemporaryBeside(target);
            File.Replace(temporary, target, backup, ignoreMetadataErrors: true);
            done.Push((target, backup));
        }
        else
        {
            SetAside(target, done);
            File.Move(temporary, target);
            done.Push((target, null));
        }
    }

    /// <summary>Deletes the backups, and whatever a killed run left for the same targets.</summary>
    private static void SweepTemporaries(IEnumerable<string> targets)
    {
        var stems = targets.Select(TemporaryStem).ToHashSet();
        bool IsOurs(string path) => stems.Contains(path[..(path.LastIndexOf('-') + 1)]);

        foreach (string folder in stems.Select(stem => Path.GetDirectoryName(stem)!).Distinct())
        {
            Attempt(() =>
            {
                foreach (string path in Directory.GetFiles(folder, Prefix + "*.tmp").Where(IsOurs))
                {
                    Attempt(() => File.Delete(path));
                }
            });
        }
    }

    private static void Attempt(Action cleanUp)
    {
        try
        {
            cleanUp();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A failure to clean up must not hide the run's real outcome.
        }
    }
}
