namespace GeoIntensity;

/// <summary>
/// Gives a finished step's memory back before the next step takes its own, so that the peak is that of the largest step.
/// A collection stops the whole process, so this is for one that does nothing else, and says so by a switch.
/// </summary>
internal static class Heap
{
    /// <summary>With fewer cells there is little to give back.</summary>
    private const int LeastCells = 50_000;

    public static void Trim(int cells)
    {
        if (cells >= LeastCells && AppContext.TryGetSwitch("GeoIntensity.TrimHeap", out bool isOn) && isOn)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }
}
