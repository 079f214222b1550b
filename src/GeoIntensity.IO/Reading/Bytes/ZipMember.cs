using System.IO.Compression;
using System.IO.Hashing;
using GeoIntensity.IO.Messages;

namespace GeoIntensity.IO.Reading.Bytes;

/// <summary>
/// One file of a zip archive. It is streamed, or copied under another name, and never unpacked by its path.
/// </summary>
internal sealed class ZipMember : ByteSource
{
    private readonly string archivePath;
    private readonly int index;
    private readonly IReadOnlyList<ZipMember> members;

    private ZipMember(ByteSource archive, string archivePath, string memberPath, int index, IReadOnlyList<ZipMember> members)
        : base(NameWithin(archive.Name, memberPath), memberPath.Split('/')[^1], archive.Allowance, archive.Temporary)
    {
        this.archivePath = archivePath;
        this.index = index;
        this.members = members;
        MemberPath = memberPath;
    }

    public string MemberPath { get; }

    /// <summary>The files of an archive, without folders and the litter that macOS adds.</summary>
    public static IReadOnlyList<ZipMember> List(ByteSource archive, CancellationToken cancellation) =>
        Faults.Guard(archive.Name, () => ListAt(archive, archive.LocalPath(cancellation)));

    /// <summary>What messages call a member, layer or sheet.</summary>
    public static string NameWithin(string file, string part) => $"{file} ({Wording.OneLine(part, 200)})";

    public override InputStream Open() => Faults.Guard(Name, () =>
    {
        var zip = OpenArchive(archivePath, Name);
        try
        {
            var entry = zip.Entries[index];
            return entry.IsEncrypted ? throw FileMessages.LockedMember(Name) : new Checked(Name, entry);
        }
        catch (InvalidDataException fault) when (fault.Message.Contains("compress", StringComparison.OrdinalIgnoreCase))
        {
            // Only its wording tells bzip2 or LZMA from a broken header.
            zip.Dispose();
            throw FormatMessages.Unsupported(Name, FormatNames.UnusualZip);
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

    private static ZipArchive OpenArchive(string path, string name) =>
        new(FileSource.OpenFile(path, name, bufferSize: 4096), ZipArchiveMode.Read);

    private static List<ZipMember> ListAt(ByteSource archive, string path)
    {
        using var zip = OpenArchive(path, archive.Name);
        if (zip.Entries.Count > ReadLimits.ArchiveMembers)
        {
            throw FileMessages.TooManyMembers(archive.Name, ReadLimits.ArchiveMembers);
        }

        if (zip.Entries.Sum(entry => (double)entry.Length) > archive.Allowance)
        {
            throw ReadLimits.ExpandsTooFar(archive.Name);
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
    }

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
            var endedWrong = ended && (total < entry.Length || checksum.GetCurrentHashAsUInt32() != entry.Crc32);
            return total > entry.Length || endedWrong ? throw FileMessages.Damaged(Name, Damage.Checksum) : count;
        }

        protected override void Dispose(bool disposing)
        {
            base.Dispose(disposing);
            entry.Archive.Dispose();
        }
    }
}
