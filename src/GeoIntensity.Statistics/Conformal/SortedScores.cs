using System.Runtime.CompilerServices;
using GeoIntensity.Statistics.Bases;

namespace GeoIntensity.Statistics.Conformal;

/// <summary>Fills a span with the scores of one slot's observations, and returns their number.</summary>
internal delegate int SlotScores(int slot, Span<double> scores);

/// <summary>Every observation's score, in ascending order. Immutable.</summary>
internal sealed class SortedScores
{
    // Scores are dealt into bins first, which are then sorted side by side, each within the processor's cache.
    private const int ScoresPerBin = 256;
    private const int MostBins = 1 << 14;

    private readonly double[] sorted;

    public SortedScores(int slots, int periods, SlotScores scoresOf, MethodRun run)
    {
        int bins = (int)Math.Clamp((long)slots * periods / ScoresPerBin, 1, MostBins);
        var ends = new int[bins + 1];
        Deal(slots, periods, scoresOf, ends.AsSpan(1), into: null, run.Cancellation);
        SparseBasis.Accumulate(ends);
        sorted = new double[ends[bins]];
        Deal(slots, periods, scoresOf, ends.AsSpan(0, bins), sorted, run.Cancellation);
        run.ForRanges(bins, (first, end) =>
        {
            for (int bin = first; bin < end; bin++)
            {
                sorted.AsSpan((bin == 0 ? 0 : ends[bin - 1])..ends[bin]).Sort();
            }
        });
    }

    public int Count => sorted.Length;

    public double this[long rank] => sorted[rank];

    /// <summary>How many scores are less than a value.</summary>
    public int CountBelow(double value)
    {
        int low = 0;
        int high = sorted.Length;
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            (low, high) = sorted[middle] < value ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    /// <summary>Advances the position of each score's bin, and stores the score there if there is an array.</summary>
    [MethodImpl(Lanes.Kernel)]
    private static void Deal(
        int slots, int periods, SlotScores scoresOf, Span<int> positions, double[]? into, CancellationToken cancellation)
    {
        var scores = new double[periods];
        for (int slot = 0; slot < slots; slot++)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (double score in scores.AsSpan(0, scoresOf(slot, scores)))
            {
                // Each operation here keeps the order of scores, whatever its rounding.
                int bin = (int)((positions.Length - 1) * (1 - (1 / (1 + score))));
                int position = positions[bin]++;
                into?[position] = score;
            }
        }
    }
}
