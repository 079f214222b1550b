namespace GeoIntensity.IO.Reading.Inspection;

/// <summary>What a column's name says of the dates in it.</summary>
internal static class DateNames
{
    private static readonly string[] DateWords = ["dt", "ts", "dat", "day"];

    private static readonly string[] DateStems =
        "date time fecha datum data when epoch period tarih zeit дата 日期 日付 日時 时间 時間 年月 発生日 일시 일자 날짜 년월".Split(' ');

    private static readonly string[] KeepingWords = "end due dob".Split(' ');

    private static readonly string[] KeepingStems =
        "updat modif edit clos resol complet identif birth publi expir clear actualiz".Split(' ');

    private static readonly string[] CopyingWords = "load loaded asof etl sync synced import imported".Split(' ');

    private static readonly string[] CopyingStems =
        "interpret parsed crawl harvest ingest extract export upload download refresh retriev scrape geocod georeferenc"
            .Split(' ');

    public static bool SuggestsDate(string name)
    {
        var key = Spelling.Key(name);
        return Spelling.Words(name).Exists(DateWords.Contains) || DateStems.Any(stem => Has(key, stem));
    }

    /// <summary>Whether it dates something other than the event, such as the closing of its case.</summary>
    public static bool IsOfRecordKeeping(string name)
    {
        var key = Spelling.Key(name);
        return Spelling.Words(name).Exists(KeepingWords.Contains)
            || KeepingStems.Any(stem => Has(key, stem))
            || IsOfCopying(name);
    }

    /// <summary>Whether it says when a program handled the row. Every row has such a date, and no event does.</summary>
    public static bool IsOfCopying(string name) =>
        Spelling.Words(name).Exists(CopyingWords.Contains) || CopyingStems.Any(stem => Has(Spelling.Key(name), stem));

    private static bool Has(string key, string stem) => key.Contains(stem, StringComparison.Ordinal);
}
