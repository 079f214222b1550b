using System.Globalization;
using System.Text;

namespace GeoIntensity.IO.Tests.Reading;

/// <summary>
/// Damages a file over and over. Each reading must end in a result or a clear error, within a cap on time and memory.
/// For a longer search, GEOINTENSITY_MUTATIONS sets the rounds for each file, and GEOINTENSITY_MUTATION_SEED the seed.
/// </summary>
internal static class Mutations
{
    /// <summary>A page or block may unpack to the 256 MB that any small file is allowed.</summary>
    public const long MostBytesWithBlocks = 320 << 20;

    public const long MostBytes = 64 << 20;

    /// <summary>The tags of a small TIFF, and the metadata of a small Parquet file, lie this near to an end.</summary>
    private const int EndBytes = 800;

    /// <summary>A reading takes milliseconds, but the machine may be busy.</summary>
    private static readonly TimeSpan LongestRound = TimeSpan.FromSeconds(60);

    private static readonly int Rounds = Setting("GEOINTENSITY_MUTATIONS", 100);
    private static readonly int Seed = Setting("GEOINTENSITY_MUTATION_SEED", 0);

    private static readonly byte[][] Insertions =
    [
        [0], [0xFF, 0xFF, 0xFF, 0x7F], [0xFF, 0xFF, 0xFF, 0xFF], [0, 0, 0, 0, 0, 0, 0xF8, 0x7F], [0xC3], [0x80], [1],
        .. "\" , ; \n \r { } [ ] ( ) < > & \\ \\u - . :".Split(' ').Select(Encoding.UTF8.GetBytes),
        .. "9999999999999999999 1e400 NaN null ° / EMPTY".Split(' ').Select(Encoding.UTF8.GetBytes),
    ];

    /// <param name="path">The file, which is overwritten.</param>
    /// <param name="mostBytes">What one reading may allocate.</param>
    /// <param name="readings">The ways to read it, which take turns.</param>
    public static void Check(string path, long mostBytes, params Func<object>[] readings)
    {
        var original = File.ReadAllBytes(path);
        var random = new Random(HashOf(original) + Seed);
        var damaged = original;
        var round = 0;
        var refusals = 0;
        string Account(object fault) => $"Seed {Seed}, round {round}: {fault}\n{Convert.ToBase64String(damaged)}";
        void Run()
        {
            for (; round < Rounds; round++)
            {
                damaged = Mutate(original, random);
                File.WriteAllBytes(path, damaged);
                var before = GC.GetAllocatedBytesForCurrentThread();
                var failure = Record.Exception(readings[round % readings.Length]);
                var allocated = GC.GetAllocatedBytesForCurrentThread() - before;
                if (failure is not (null or GeoIntensityException) || allocated > mostBytes)
                {
                    Assert.Fail(Account($"{allocated >> 20} MB allocated. {failure}"));
                }

                refusals += failure is null ? 0 : 1;
            }
        }

        var work = Task.Factory.StartNew(Run, default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        for (var lastSeen = round; !work.Wait(LongestRound); lastSeen = round)
        {
            Assert.True(round > lastSeen, Account("It did not end."));
        }

        // Both outcomes occur, or the damage was too mild or too gross to show anything.
        Assert.InRange(refusals, 1, Rounds - 1);
    }

    private static int Setting(string name, int usual) =>
        Environment.GetEnvironmentVariable(name) is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : usual;

    private static int HashOf(byte[] bytes) => bytes.Aggregate(0, (sum, next) => (sum + next) % 1000) * 1_000_000;

    private static byte[] Mutate(byte[] original, Random random)
    {
        // A change of length spoils every offset after it, and so hides most other faults of a binary format.
        var keepsLength = random.Next(3) > 0;
        var bytes = original.ToList();
        for (var edits = random.Next(1, 4); edits > 0 && bytes.Count > 0; edits--)
        {
            var nearEnd = random.Next(Math.Min(bytes.Count, EndBytes));
            int[] places = [nearEnd, bytes.Count - 1 - nearEnd, random.Next(bytes.Count), random.Next(bytes.Count)];
            var at = random.GetItems(places, 1)[0];
            var length = Math.Min(random.Next(1, 20), bytes.Count - at);
            var insertion = Insertions[random.Next(Insertions.Length)];
            var (removed, added) = random.Next(keepsLength ? 5 : 8) switch
            {
                0 => (1, [(byte)random.Next(256)]),
                1 => (1, [(byte)(bytes[at] ^ (1 << random.Next(8)))]),
                2 => (1, [(byte)(bytes[at] + random.Next(-2, 3))]),
                3 => (Math.Min(insertion.Length, bytes.Count - at), insertion),
                4 => (length, bytes.GetRange(random.Next(bytes.Count - length + 1), length).ToArray()),
                5 => (length, []),
                6 => (0, insertion),
                _ => (0, bytes.GetRange(at, length).ToArray()),
            };
            bytes.RemoveRange(at, removed);
            bytes.InsertRange(at, added);
        }

        return [.. bytes];
    }
}
