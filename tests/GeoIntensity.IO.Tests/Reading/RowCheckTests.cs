using System.Globalization;
using static System.FormattableString;

namespace GeoIntensity.IO.Tests.Reading;

/// <summary>The checks that need a file's columns. Each finds its fault, and is silent on a look-alike.</summary>
public sealed class RowCheckTests : ReadingTest
{
    private static readonly EventReadOptions ByDate = new() { Time = ["date"] };
    private static readonly DateOnly Start = new(2023, 1, 1);

    private readonly Random random = new(7);

    [Fact]
    public void A_page_that_was_fetched_twice_is_found_without_an_id()
    {
        string[] rows = Record(900, Scattered);

        Assert.Empty(Findings("repeated-rows", "lon,lat,date", rows));
        var finding = Assert.Single(Findings("repeated-rows", "lon,lat,date", [.. rows, .. rows[300..350]]));
        Assert.Equal((Severity.Warning, 902), (finding.Severity, finding.Row));
    }

    [Fact]
    public void A_row_for_each_person_is_found_without_an_id_and_can_be_overruled()
    {
        string[] rows = [.. Record(300, Scattered).SelectMany(row => new[] { $"{row},driver", $"{row},passenger" })];

        var finding = Assert.Single(Findings("repeated-rows", "lon,lat,date,role", rows));
        Assert.Contains("--event-id lon,lat,date", finding.Message, StringComparison.Ordinal);
        Assert.Empty(Findings("repeated-rows", "lon,lat,date,role", rows, ByDate with { EventIdField = "none" }));
    }

    [Theory]
    [InlineData("OBJECTID")]
    [InlineData("id")]
    [InlineData("")]
    public void Copies_are_found_though_each_row_was_given_a_new_number(string numbering)
    {
        string[] rows = Record(900, Scattered);
        string[] Numbered(string[] some) => [.. some.Select((row, number) => Invariant($"{number},{row}"))];
        string header = $"{numbering},lon,lat,date";

        Assert.Empty(Findings("repeated-rows", header, Numbered(rows)));
        var finding = Assert.Single(Findings("repeated-rows", header, Numbered([.. rows, .. rows[^30..]])));
        Assert.Contains("--event-id lon,lat,date ", finding.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(2, Severity.Warning)]
    [InlineData(4, Severity.Note)]
    public void Scattered_copies_are_a_warning_where_they_all_come_in_pairs(int largestSet, Severity severity)
    {
        int Times(int row) => row % 10 == 0 ? 2 + (row / 10 % (largestSet - 1)) : 1;
        string[] rows = [.. Record(900, Scattered).SelectMany((row, number) => Enumerable.Repeat(row, Times(number)))];

        Assert.Equal(severity, Assert.Single(Findings("repeated-rows", "lon,lat,date", rows)).Severity);
    }

    [Fact]
    public void Events_at_district_centres_and_the_ids_of_places_are_no_repeats()
    {
        string AtCentre(int district) => Invariant($"{13 + (district / 100.0)},52.5");
        var rows = Enumerable.Range(0, 3100).Select(row => (District: random.Next(12), Day: Start.AddDays(row / 30)));

        string[] lines = [.. rows.Select(row => Invariant($"{AtCentre(row.District)},{row.Day:O},{row.District}"))];

        Assert.Empty(Findings("repeated-rows", "lon,lat,date,id", lines));
    }

    [Fact]
    public void A_sampled_file_gives_the_same_finding_on_any_threads()
    {
        var rows = Record(40_000, Scattered).Select((row, id) => Invariant($"{row},{id}"));
        string[] lines = [.. rows.SelectMany((row, id) => Enumerable.Repeat(row, id % 4 == 0 ? 2 : 1))];

        var alone = Assert.Single(Findings("repeated-rows", "lon,lat,date,case_no", lines));
        var shared = Assert.Single(Findings("repeated-rows", "lon,lat,date,case_no", lines, threads: 3));

        Assert.InRange((double)alone.Values["share"], 0.18, 0.22);
        Assert.Equal(alone, shared);
    }

    [Theory]
    [InlineData(181, true, "yyyy-MM-dd")]
    [InlineData(181, false, "dd/MM/yyyy")]
    [InlineData(730, false, "yyyy-MM-dd")]
    public void Dates_that_were_converted_one_by_one_are_found_and_changed_back(int length, bool isSorted, string form)
    {
        static DateOnly[] Rows(DateOnly day) => day.DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday ? [day] : [day, day];
        DateOnly[] days = [.. Enumerable.Range(0, length).Select(Start.AddDays).SelectMany(Rows)];
        random.Shuffle(isSorted ? [] : days);
        string[] Written(IEnumerable<DateOnly> dates) =>
            [.. dates.Select(day => $"13,52,{day.ToString(form, CultureInfo.InvariantCulture)}")];
        string[] swapped = Written(days.Select(Swapped));

        Assert.Empty(Findings("mixed-date-order", "lon,lat,date", Written(days)));
        var finding = Assert.Single(Findings("mixed-date-order", "lon,lat,date", swapped));
        Assert.Contains("--time-format swapped", finding.Message, StringComparison.Ordinal);
        var mended = Read(Table("lon,lat,date", swapped), ByDate with { TimeFormat = "swapped" });
        Assert.Equal(days, mended.Rows.Select(row => row.Date!.Value));
    }

    [Fact]
    public void A_swap_in_one_year_is_not_answered_by_changing_all_years()
    {
        var days = Enumerable.Range(0, 730).Select(Start.AddDays).Select(day => day.Year > 2023 ? Swapped(day) : day);
        string[] rows = [.. days.Select(day => Invariant($"13,52,{day:O}"))];

        var finding = Assert.Single(Findings("mixed-date-order", "lon,lat,date", rows));

        Assert.Contains("(line 368) fits the rows around it only as 2024-01-02", finding.Message, StringComparison.Ordinal);
        Assert.DoesNotContain("--time-format swapped", finding.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Buddhist_years_are_read_where_only_the_last_export_has_them()
    {
        string[] rows = [.. Record(2100, Scattered), .. Enumerable.Range(10, 12).Select(day => $"13,52,2567-12-{day}")];

        Assert.Equal(Day("2024-12-21"), Read(Table("lon,lat,date", rows), ByDate).Rows[^1].Date);
    }

    [Theory]
    [InlineData("kind=theft", Severity.Warning, "--where kind=larceny")]
    [InlineData("kind!=theft", Severity.Warning, "kind!=larceny")]
    [InlineData("kind~lar*", Severity.Note, "--where kind=theft")]
    [InlineData("kind!=ffire", Severity.Warning, "are \"fire\"")]
    public void A_renamed_or_misspelled_value_is_named(string where, Severity severity, string words)
    {
        var options = ByDate with { Where = [where] };

        var finding = Assert.Single(Findings("idle-condition", "lon,lat,date,kind", Kinds(), options));

        Assert.Equal(severity, finding.Severity);
        Assert.Contains(words, finding.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("kind=theft", "kind=larceny")]
    [InlineData("kind=flood")]
    public void A_value_that_ends_without_an_heir_is_not_doubted(params string[] where) =>
        Assert.Empty(Findings("idle-condition", "lon,lat,date,kind", Kinds(), ByDate with { Where = where }));

    [Theory]
    [InlineData("HH:mm", 0, null)]
    [InlineData("HH:00", 0, null)]
    [InlineData("HH:mm", 100, "are exactly 00:00")]
    [InlineData("hh:mm", 0, "lost their AM and PM")]
    public void Hours_are_doubted_where_the_times_cannot_be_true(string form, int unknown, string? words)
    {
        string TimeOf(int row) =>
            TimeOnly.MinValue.AddMinutes(row < unknown ? 0 : random.Next(1440)).ToString(form, CultureInfo.InvariantCulture);
        string[] rows = [.. Record(900, Scattered).Select((row, number) => $"{row} {TimeOf(number)}")];

        var found = Findings("doubtful-times", "lon,lat,date", rows, ByDate with { Hours = HourRange.Parse("8-18") });

        Assert.Equal(words is null ? 0 : 1, found.Length);
        Assert.All(found, finding => Assert.Contains(words!, finding.Message, StringComparison.Ordinal));
    }

    [Fact]
    public void Running_totals_are_doubted_and_counts_that_grow_are_not()
    {
        var totals = new int[5];
        string Row(int row)
        {
            int cases = (row / 20) + random.Next(10);
            return Invariant($"{row % 5},52,{Start.AddDays(row / 5):O},{cases},{totals[row % 5] += cases}");
        }

        string[] rows = [.. Enumerable.Range(0, 200).Select(Row)];

        Assert.Empty(Findings("cumulative-counts", "lon,lat,date,a,b", rows, ByDate with { CountField = "a" }));
        Assert.Single(Findings("cumulative-counts", "lon,lat,date,a,b", rows, ByDate with { CountField = "b" }));
    }

    [Theory]
    [InlineData(-118.3, 8, "Z", Severity.Warning)]
    [InlineData(-118.3, 0, "Z", Severity.Note)]
    [InlineData(-0.1, 0, "Z", Severity.Note)]
    [InlineData(-118.3, 8, "", Severity.Note)]
    [InlineData(-118.3, 0, "", null)]
    public void Utc_is_a_warning_only_where_it_surely_moves_days(
        double longitude, int shift, string mark, Severity? severity)
    {
        // A day's rhythm, with a quarter of the usual rate from 3 to 7 o'clock.
        int[] hours = [.. Enumerable.Range(0, 24).SelectMany(hour => Enumerable.Repeat(hour, hour is >= 3 and < 7 ? 1 : 4))];
        string Stamp(int row) => Invariant($"{Start.AddDays(row / 10):O}T{(hours[row % hours.Length] + shift) % 24:00}:10");

        string[] rows = [.. Enumerable.Range(0, 1500).Select(row => Invariant($"{longitude},34,{Stamp(row)}{mark}"))];

        Assert.Equal(severity, Findings("utc-days", "lon,lat,date", rows).SingleOrDefault()?.Severity);
    }

    [Fact]
    public void Plain_days_stored_as_instants_are_doubted_only_when_a_zone_moves_them()
    {
        string[] rows = ["-118,34,2024-01-05T00:00:00Z", "-118,34,2024-01-06T00:00:00Z"];

        Assert.Empty(Findings("utc-days", "lon,lat,date", rows));
        Assert.Single(Findings("utc-days", "lon,lat,date", rows, ByDate with { TimeZone = "America/Los_Angeles" }));
    }

    [Theory]
    [InlineData(65_535, "truncated-download")]
    [InlineData(2000, "round-row-count")]
    public void A_table_that_ends_at_a_limit_is_doubted(int rows, string code)
    {
        Assert.Single(Findings(code, "lon,lat", [.. Enumerable.Repeat("13,52", rows)], new()));
        Assert.Empty(Findings(code, "lon,lat", [.. Enumerable.Repeat("13,52", rows + 2)], new()));
    }

    [Theory]
    [InlineData("-2", "negative-count", "the count is negative")]
    [InlineData("2.5", "fractional-count", "the count is not a whole number")]
    public void A_count_that_cannot_be_is_left_out_with_its_row(string count, string code, string problem)
    {
        string[] rows = ["13,52,3", "13,52,4.0", $"13,52,{count}"];
        var options = new EventReadOptions { CountField = "n" };

        var finding = Assert.Single(Findings(code, "lon,lat,n", rows, options));

        Assert.Equal((Severity.Warning, 4, "n"), (finding.Severity, finding.Row, finding.Field));
        Assert.Equal([null, null, problem], Read(Table("lon,lat,n", rows), options).Rows.Select(row => row.Problem));
    }

    [Theory]
    [InlineData("date>=2023-03-01|date<2023-07-01", "2023-03-01", "2023-06-30")]
    [InlineData("year=2023", "0001-01-01", "2023-12-31")]
    [InlineData("year=2024|month=2", "2024-02-01", "2024-02-29")]
    [InlineData("month=2", "0001-01-01", "9999-12-31")]
    public void A_condition_on_the_date_narrows_the_days_unless_it_picks_a_season(string where, string first, string last)
    {
        var days = Enumerable.Range(0, 730).Select(Start.AddDays);
        var rows = days.Select(day => Invariant($"13,52,{day:O},{day.Year},{day.Month}"));
        string path = Table("lon,lat,date,year,month", [.. rows]);
        using var file = EventFile.Open(path, ByDate with { Where = where.Split('|') });

        file.Read([new ListSink()], null, CancellationToken.None);

        Assert.Equal(new DateSpan(Day(first), Day(last)), file.Traits.Days);
    }

    [Fact]
    public void Ids_and_labels_are_read_as_they_are_meant()
    {
        string path = Table("lon,lat,id,street", ["13,52,17.0,High\u00A0 St", "13,52,17,NULL", "13,52,,High St"]);

        var rows = Read(path, new() { EventIdField = "id", LabelField = "road|street" }).Rows;

        Assert.Equal([("17", "High St"), ("17", null), (null, "High St")], rows.Select(row => (row.EventId, row.Label)));
        string rounded = Table("lon,lat,id", ["13,52,2.02301E+12"]);
        Refused(() => Read(rounded, new() { EventIdField = "id" }), "lost its last digits");
    }

    /// <summary>Three events a day.</summary>
    private static string[] Record(int rows, Func<string> place) =>
        [.. Enumerable.Range(0, rows).Select(row => Invariant($"{place()},{Start.AddDays(row / 3):O}"))];

    private static DateOnly Swapped(DateOnly day) => day.Day <= 12 ? new DateOnly(day.Year, day.Day, day.Month) : day;

    /// <summary>300 days of fires. Floods end after 60 of them, and thefts become larcenies after 200.</summary>
    private string[] Kinds()
    {
        static string KindOf(int row) => (row % 3, row / 3) switch
        {
            (0, < 200) => "theft",
            (0, _) => "larceny",
            (1, < 60) => "flood",
            _ => "fire",
        };
        return [.. Record(900, Scattered).Select((row, number) => $"{row},{KindOf(number)}")];
    }

    private string Scattered() => Invariant($"{13 + random.NextDouble():F5},{52 + random.NextDouble():F5}");

    private string Table(string header, string[] rows) => Csv($"{header}\n{string.Join('\n', rows)}\n");

    private Diagnostic[] Findings(
        string code, string header, string[] rows, EventReadOptions? options = null, int threads = 1)
    {
        using var file = EventFile.Open(Table(header, rows), options ?? ByDate);
        file.Read([.. Enumerable.Range(0, threads).Select(_ => new ListSink())], null, CancellationToken.None);
        return [.. file.Diagnostics.Where(finding => finding.Code == code)];
    }
}
