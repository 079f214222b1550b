using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GeoIntensity.Covariates.Overlay;
using GeoIntensity.Running;

namespace GeoIntensity.Covariates;

/// <summary>Some pixels' part in one cell.</summary>
/// <param name="Cell">The cell.</param>
/// <param name="Share">The share of the cell that they cover.</param>
/// <param name="Pixels">Their number, each counted by the part of it that lies in the cell.</param>
/// <param name="Value">Their mean, or the one value that they all have.</param>
internal readonly record struct PixelPart(int Cell, double Share, double Pixels, double Value);

/// <summary>Lays a raster over the cells, a window at a time. Windows that meet no cell are never read.</summary>
internal sealed class RasterCells
{
    /// <summary>A window of so many doubles takes 16 MB.</summary>
    private const int WindowPixels = 1 << 21;

    /// <summary>No measurement is this large. It is a float's limit, written for no data without saying so.</summary>
    private const double NoDataBeyond = 1e30;

    /// <summary>Less than this share of a pixel is the rounding of the running sum.</summary>
    private const double Rounding = 1e-9;

    private readonly IRaster raster;
    private readonly CellShapes cells;
    private readonly RunLog log;
    private readonly PixelFrame frame;
    private readonly PixelBox[] boxes;
    private readonly (PixelBox Pixels, int[] Cells)[] windows;

    public RasterCells(IRaster raster, CoordinateSystem crs, CellShapes cells, RunLog log)
    {
        this.raster = raster;
        this.cells = cells;
        this.log = log;
        var all = new PixelBox(0, 0, raster.Width, raster.Height);
        frame = new PixelFrame(cells.Area.Transform(cells.Area.Plane, crs), raster.GeoTransform, all);
        PixelBox BoxOf(int cell) => frame.BoxOf(frame.RingsOf(cells.Grid.Cells[cell].Shape));
        boxes = Workers.Map(cells.Count, log.Threads, BoxOf, log.Cancellation);
        windows = PlanWindows();
    }

    /// <summary>For each window and cell, the mean of the pixels that have data.</summary>
    public List<PixelPart> Means() => Read(distinct: null)!;

    /// <summary>For each window, cell and value, its pixels; null where values are not so few whole numbers.</summary>
    public List<PixelPart>? Classes(int most) => Read(new FewValues(most));

    /// <summary>
    /// Windows of whole blocks where those fit, cut down to the cells that they meet, from top to bottom.
    /// </summary>
    private (PixelBox, int[])[] PlanWindows()
    {
        int blockWidth = Math.Clamp(raster.BlockSize.Width, 1, WindowPixels);
        int blockHeight = Math.Clamp(raster.BlockSize.Height, 1, WindowPixels / blockWidth);
        int across = Math.Max(1, (int)Math.Sqrt(WindowPixels) / blockWidth);
        int width = blockWidth * Math.Min(across, WindowPixels / (blockWidth * blockHeight));
        int height = blockHeight * Math.Max(1, WindowPixels / (width * blockHeight));

        var members = new SortedDictionary<(int Down, int Across), List<int>>();
        foreach (var (cell, box) in boxes.Index().Where(cell => !cell.Item.IsEmpty))
        {
            for (int down = box.Row / height; down <= (box.Bottom - 1) / height; down++)
            {
                for (int right = box.Column / width; right <= (box.Right - 1) / width; right++)
                {
                    members.TryAdd((down, right), []);
                    members[(down, right)].Add(cell);
                }
            }
        }

        PixelBox Around(List<int> some) => PixelBox.Between(
            some.Min(cell => boxes[cell].Column),
            some.Min(cell => boxes[cell].Row),
            some.Max(cell => boxes[cell].Right),
            some.Max(cell => boxes[cell].Bottom));
        PixelBox Whole((int Down, int Across) place) => new(place.Across * width, place.Down * height, width, height);
        return [.. members.Select(window => (Around(window.Value).Within(Whole(window.Key)), window.Value.ToArray()))];
    }

    private List<PixelPart>? Read(FewValues? distinct)
    {
        var parts = new List<PixelPart>[windows.Length];
        var readers = new ConcurrentBag<IRasterReader>();
        int largest = windows.Select(window => window.Pixels.Width * window.Pixels.Height).DefaultIfEmpty().Max();
        Workspace NewWorkspace()
        {
            var reader = raster.Open();
            readers.Add(reader);
            return new Workspace(reader, new double[largest], new PixelCover());
        }

        try
        {
            void ReadOne(Workspace space, int window) => parts[window] = ReadWindow(space, window, distinct);
            Workers.ForEach(windows.Length, log.Threads, NewWorkspace, ReadOne, log.Cancellation);
        }
        finally
        {
            Array.ForEach([.. readers], reader => reader.Dispose());
        }

        return distinct is { Hold: false } ? null : [.. parts.SelectMany(part => part)];
    }

    private List<PixelPart> ReadWindow(Workspace space, int index, FewValues? distinct)
    {
        var (window, members) = windows[index];
        var parts = new List<PixelPart>();
        if (distinct is { Hold: false })
        {
            return parts;
        }

        var values = space.Values.AsSpan(0, window.Width * window.Height);
        space.Reader.Read(window.Column, window.Row, window.Width, window.Height, values);
        var classes = new Dictionary<double, double>();
        foreach (int cell in members.TakeWhile(_ => distinct is not { Hold: false }))
        {
            var rings = frame.RingsOf(cells.Grid.Cells[cell].Shape);
            double whole = rings.Sum(SharedAreas.SignedArea);
            var box = boxes[cell].Within(window);
            space.Cover.Draw(rings, box);

            double pixels = 0;
            double sum = 0;
            classes.Clear();
            for (int row = 0; row < box.Height; row++)
            {
                int start = ((box.Row - window.Row + row) * window.Width) + box.Column - window.Column;
                var line = values.Slice(start, box.Width);
                AddRow(space.Cover.ChangesIn(row), line, ref pixels, ref sum, distinct is null ? null : classes);
            }

            distinct?.Add(classes.Keys);
            parts.AddRange(classes.Select(one => new PixelPart(cell, one.Value / whole, one.Value, one.Key)));
            if (distinct is null && pixels > 0)
            {
                parts.Add(new PixelPart(cell, pixels / whole, pixels, sum / pixels));
            }
        }

        return parts;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddRow(
        ReadOnlySpan<double> changes,
        ReadOnlySpan<double> values,
        ref double pixels,
        ref double sum,
        Dictionary<double, double>? classes)
    {
        double cover = 0;
        double rowPixels = 0;
        double rowSum = 0;
        for (int column = 0; column < changes.Length; column++)
        {
            cover += changes[column];
            double value = values[column];
            if (cover > Rounding && Math.Abs(value) < NoDataBeyond)
            {
                rowPixels += cover;
                rowSum += cover * value;
                if (classes is not null)
                {
                    CollectionsMarshal.GetValueRefOrAddDefault(classes, value, out _) += cover;
                }
            }
        }

        pixels += rowPixels;
        sum += rowSum;
    }

    private sealed record Workspace(IRasterReader Reader, double[] Values, PixelCover Cover);

    /// <summary>
    /// Whether all values so far are a few whole numbers. The last answer does not depend on their order.
    /// </summary>
    private sealed class FewValues(int most)
    {
        private readonly HashSet<double> seen = [];
        private volatile bool hold = true;

        public bool Hold => hold;

        public void Add(IReadOnlyCollection<double> values)
        {
            lock (seen)
            {
                seen.UnionWith(values);
                hold = hold && seen.Count <= most && values.All(double.IsInteger);
            }
        }
    }
}
