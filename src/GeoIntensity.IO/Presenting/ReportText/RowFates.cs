namespace GeoIntensity.IO.Presenting.ReportText;

/// <summary>Where the rows went, in words.</summary>
internal static class RowFates
{
    /// <summary>The fates that some row had, and last the sum.</summary>
    public static IEnumerable<(string Fate, long Rows)> Of(RowTally tally)
    {
        (string Fate, long Rows)[] fates =
        [
            ("Used", tally.Used),
            ("Left out by a filter or by date", tally.Filtered - tally.Repeated),
            ("Repeats of an earlier row", tally.Repeated),
            ("No usable location, date or count", tally.Invalid),
            ("Outside the study area", tally.Outside - tally.OffStreet),
            ("Too far from a street", tally.OffStreet),
            ("In an unobserved place", tally.Unobserved),
            ("All rows read", tally.Read),
        ];
        return fates.Where(fate => fate.Rows > 0);
    }
}
