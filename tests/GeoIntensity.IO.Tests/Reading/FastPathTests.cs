using System.Globalization;
using GeoIntensity.IO.Reading;
using GeoIntensity.IO.Reading.Tables;
using GeoIntensity.IO.Reading.Values;

namespace GeoIntensity.IO.Tests.Reading;

/// <summary>Each short cut gives what the runtime's own parsing does.</summary>
public sealed class FastPathTests : ReadingTest
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    [Theory]
    [InlineData('.')]
    [InlineData(',')]
    public void A_short_number_is_exact_whatever_stands_before_it(char mark)
    {
        var random = new Random(1);
        var accepted = 0;
        for (var round = 0; round < 50_000; round++)
        {
            var letters = random.GetItems<char>("0123456789", random.Next(1, 20));
            for (var edits = random.Next(3); edits > 0; edits--)
            {
                letters[random.Next(letters.Length)] = $"{mark}{mark}{mark}.,-/:e "[random.Next(10)];
            }

            var number = (round % 3 == 0 ? "-" : "") + new string(letters);
            var before = new string(random.GetItems<char>("9.,-\n", random.Next(10, 20)));
            if (ShortNumber.TryParse(Utf8(before + number), number.Length, (byte)mark, out var value))
            {
                const NumberStyles Plain = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;
                Assert.Equal(double.Parse(number.Replace(mark, '.'), Plain, Invariant), value);
                Assert.True(NumberText.TryParse(number, out var general) && !general.InDoubt, number);
                Assert.Contains(general.Mark, $"{mark}\0");
                accepted++;
            }
        }

        Assert.InRange(accepted, 15_000, 35_000);
    }

    [Fact]
    public void A_float_becomes_its_shortest_decimal()
    {
        var random = new Random(1);
        var row = new Row(new NoteList());
        for (var round = 0; round < 50_000; round++)
        {
            var digits = Math.Round(random.NextDouble() - 0.5, random.Next(1, 10));
            var single = (float)(digits * Math.Pow(10, random.Next(-8, 10)));
            row.Start(1, 1);
            row.SetShortFloat(0, single);

            Assert.True(row.TryGetNumber(0, out var value));
            Assert.Equal(double.Parse(single.ToString(Invariant), Invariant), value);
        }
    }

    [Theory]
    [InlineData("yyyy-MM-dd")]
    [InlineData("yyyy-MM-dd'T'HH:mm:ss")]
    [InlineData("M/d/yyyy h:mm tt")]
    [InlineData("d.M.yyyy")]
    [InlineData("yyyyMMdd")]
    [InlineData("dd MMM yyyy")]
    [InlineData("MMMM d yyyy")]
    public void Remembered_days_are_right_over_more_years_than_are_kept(string format)
    {
        var random = new Random(1);
        var first = new DateTime(2005, 1, 1);
        var times = Enumerable.Range(0, 9000).Select(_ => first.AddMinutes(random.Next(20 * 365 * 1440))).ToList();
        var lines = times.Select((time, at) => $"{at},1,{time.ToString(format, Invariant)}\n");

        var rows = Read(Csv("x,y,date\n" + string.Concat(lines)), new() { Time = ["date"] }).Rows;

        Assert.Equal(times.Select(DateOnly.FromDateTime), rows.Select(row => row.Date!.Value));
    }
}
