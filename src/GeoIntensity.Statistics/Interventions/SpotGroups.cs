namespace GeoIntensity.Statistics.Interventions;

/// <summary>Divides a record's spots into compact places of one size.</summary>
internal static class SpotGroups
{
    /// <summary>The size, in spots, of the places that stand in for one of a given size.</summary>
    public static int SizeNear(SchemeRecord record, double size)
    {
        if (record.SpotSide is null)
        {
            return RoundNumberNear(size);
        }

        // An even side lets the second lattice lie half a step off.
        int side = 2 * RoundNumberNear(Math.Sqrt(size) / 2);
        return side * side;
    }

    /// <summary>Each place's spots.</summary>
    /// <param name="record">The spots. Those without a position are in no place.</param>
    /// <param name="size">In spots; a square number where they are squares.</param>
    /// <param name="isShifted">Whether to give a second division, whose borders run through the places of the first.</param>
    public static List<int[]> Of(SchemeRecord record, double size, bool isShifted)
    {
        var spots = record.Spots;
        int[] placed = [.. Enumerable.Range(0, spots.Count).Where(spot => double.IsFinite(spots[spot].X))];
        if (record.SpotSide is { } spotSide)
        {
            double side = spotSide * Math.Sqrt(size);
            long Step(double position) => (long)Math.Floor((position / side) + (isShifted ? 0.5 : 0));
            return [.. placed.GroupBy(spot => (Step(spots[spot].X), Step(spots[spot].Y))).Select(square => square.ToArray())];
        }

        (double X, double Y)[] centers = [.. spots.Select(at => isShifted ? (at.X + at.Y, at.X - at.Y) : (at.X, at.Y))];
        var places = new List<int[]>();
        Halve(placed, centers, (int)Math.Min(size, placed.Length), places);
        return places;
    }

    /// <summary>The nearest of 1, 2, 3, 4, 6, 8, 12 and so on, so that sites of like size share their placebos.</summary>
    private static int RoundNumberNear(double number)
    {
        int power = 1 << (int)Math.Clamp(Math.Log2(number), 0, 28);
        int[] choices = [power, power + (power / 2), 2 * power];
        return choices.MinBy(choice => Math.Abs(Math.Log(choice / number)));
    }

    /// <summary>Cuts units across their longer extent, as a k-d tree does, at a multiple of the size.</summary>
    private static void Halve(int[] units, (double X, double Y)[] centers, int size, List<int[]> places)
    {
        if (size == 1 || 2 * units.Length < 3 * size)
        {
            places.AddRange(size == 1 ? units.Chunk(1) : [units]);
            return;
        }

        double[] across = Array.ConvertAll(units, unit => centers[unit].X);
        double[] up = Array.ConvertAll(units, unit => centers[unit].Y);
        Array.Sort(across.Max() - across.Min() > up.Max() - up.Min() ? across : up, units);
        int half = size * Math.Max(1, units.Length / size / 2);
        Halve(units[..half], centers, size, places);
        Halve(units[half..], centers, size, places);
    }
}
