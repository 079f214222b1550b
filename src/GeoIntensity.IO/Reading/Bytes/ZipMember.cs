using System.IO.Compression;
using System.IO.Hashing;
using static System.FormattableString;

namespace GeoIntensity.IO.Reading.Bytes;

/// <summary>One file of a zip archive. It is streamed, or copied under a random name, and never unpacked by its own path.</summary>
internal sealed class ZipMember : ByteSource
{
    private readonly string archivePath;
    private readonly int index;
    private readonly IReadOnlyList<ZipMember> members;

    private ZipMember(ByteSource archive, string archivePath, string memberPath, int index, IReadOnlyList<ZipMember> members)
        : base($"{archive.Name} ({Faults.OneLine(memberPath, 200)})", memberPath[(memberPath.LastIndexOf('/') + 1)..], archive.Allowance, archive.Temporary)
    {
        this.archivePath = archivePath;
        this.index = index;
        this.members = members;
        MemberPath = memberPath;
    }

    public string MemberPath { get; }

    /// <summary>The files of an archive, without folders and the litter that macOS adds.</summary>
    public static IReadOnlyList<ZipMember> List(ByteSource archive, CancellationToken cancellation) => Faults.Guard(archive.Name, () =>
    {
        var path = archive.LocalPath(cancellation);
        using var zip = OpenArchive(path, archive.Name);
        if (zip.Entries.Count > ReadLimits.ArchiveMembers)
        {
            throw Faults.Input(Invariant($"{archive.Name} holds more than the limit of {ReadLimits.ArchiveMembers:N0} files. Unpack it and give the file that you need."));
        }

        if (zip.Entries.Sum(entry => (double)entry.Length) > archive.Allowance)
        {
            throw Faults.ExpandsTooFar(archive.Name);
        }

        var members = new List<ZipMember>();
        foreach (var (index, entry) in zip.Entries.Index())
        {
            var member = new ZipMember(archive, path, entry.FullName.Replace('\\', '/'), index, members);
            if (member.FileName.Length > 0 && !member.FileName.StartsWith("._", StringComparison.Ordinal))
            {
                members.Add(member);
            }
        }

        return members;
    });

    public override InputStream Open() => Faults.Guard(Name, () =>
    {
        var zip = OpenArchive(archivePath, Name);
        try
        {
            var entry = zip.Entries[index];
            return entry.IsEncrypted
                ? throw Faults.Input($"{Name} is protected by a password. Unpack it first.")
                : new Checked(Name, entry);
        }
        catch
        {
            zip.Dispose();
            throw;
        }
    });

    public override ByteSource? Sibling(string extension)
    {
        var wanted = Path.ChangeExtension(MemberPath, extension);
        return members.FirstOrDefault(member => member.MemberPath.Equals(wanted, StringComparison.OrdinalIgnoreCase));
    }

    private static ZipArchive OpenArchive(string path, string name) => new(FileSource.OpenFile(path, name, bufferSize: 4096), ZipArchiveMode.Read);

    // ZipArchive checks neither the length nor the checksum of what it unpacks.
    private sealed class Checked(string name, ZipArchiveEntry entry) : InputStream(name, entry.Open())
    {
        private readonly Crc32 checksum = new();
        private long total;

        public override (long Done, long Total) Progress => (total, entry.Length);

        public override int Read(Span<byte> buffer)
        {
            var count = base.Read(buffer);
            total += count;
            checksum.Append(buffer[..count]);
            var ended = count == 0 && !buffer.IsEmpty;
            return total > entry.Length || (ended && (total < entry.Length || checksum.GetCurrentHashAsUInt32() != entry.Crc32))
                ? throw Faults.Damaged(Name, "its content does not match the archive's checksum")
                : count;
        }

        protected override void Dispose(bool disposing)
        {
            base.Dispose(disposing);
            entry.Archive.Dispose();
        }
    }
}
