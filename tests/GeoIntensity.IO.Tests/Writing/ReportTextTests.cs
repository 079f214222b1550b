using System.Net;
using System.Text.RegularExpressions;
using static GeoIntensity.IO.Tests.Writing.SampleResults;

namespace GeoIntensity.IO.Tests.Writing;

/// <summary>What the report says without its script.</summary>
public sealed partial class ReportTextTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void It_starts_with_what_to_expect_where_what_changed_and_how_far_to_trust_it()
    {
        string text = TextOf(SampleTown.Forecast(), new() { Title = "Road safety", Noun = "crashes" });

        AssertInOrder(
            text,
            "Road safety",
            "What to expect 630 crashes expected in June 2017",
            "580 to 680",
            $"Where {Markup} expects the most, about 480",
            "What changed +12%",
            "May 2017 against March 2017, net of the season",
            $"Rising against that: {SampleTown.South} and 1 cell. Falling: 1 cell.",
            "How far to trust it 91%",
            "Before you rely on this Totals rise & rise.");
        Assert.DoesNotContain("event", text, StringComparison.OrdinalIgnoreCase);
    }

    [Theory]
    [InlineData(1.11, true)]
    [InlineData(1.12, false)]
    public void A_change_that_noise_could_give_is_called_so(double change, bool isDoubted)
    {
        // With 600 and 734 events, noise reaches exp(1.96 × √(1/600 + 1/734)) = 1.114.
        var town = SampleTown.Forecast();
        var layer = town.Layers[0] with { Compared = town.Layers[0].Compared! with { Change = change } };

        string text = TextOf(town with { Layers = [layer] });

        Assert.Equal(isDoubted, text.Contains("which could be chance", StringComparison.Ordinal));
    }

    [Fact]
    public void A_zone_with_only_a_number_does_not_read_as_a_count()
    {
        var town = SampleTown.Forecast();
        var numbered = town.Layers[0].Zones.Select((zone, i) => new ZoneResult { Cell = zone.Cell with { Id = $"82{i}" } });

        string text = TextOf(town with { Layers = [town.Layers[0] with { Zones = [.. numbered] }] });

        AssertInOrder(text, "Where Zone 821 expects the most", "Then Zone 820 (150)");
    }

    [Fact]
    public void It_lists_the_totals_of_all_groups()
    {
        var town = SampleTown.Forecast();
        var rare = town.Layers[0] with { Group = "fatal", Total = new() { Expected = 4.2, Low = 1, High = 7 } };

        string text = TextOf(town with { Layers = [rare, town.Layers[0] with { Group = Markup }] });

        AssertInOrder(text, "All groups", $"{Markup} 630 580 to 680 +12% fatal 4.2 1 to 7");
    }

    [Fact]
    public void A_horizon_is_named_by_its_dates_and_charted_as_a_mean()
    {
        var result = SampleTown.Forecast() with
        {
            Predicts = new DateSpan(new DateOnly(2017, 6, 1), new DateOnly(2017, 8, 31)),
            Run = new() { Intervals = new() { Horizon = Statistics.Horizon.Next(3) } },
        };

        AssertInOrder(
            TextOf(result), "630 events expected from June to August 2017", "3 months together", "2017: 210 expected");
    }

    [Fact]
    public void It_charts_the_total_with_past_forecasts_and_the_new_one() => AssertInOrder(
        TextOf(SampleTown.Forecast()),
        "held the total in 1 of the 2 months",
        "March 2017: 600 recorded April 2017: 640 recorded; 610 expected (560 to 660)",
        "May 2017: 734 recorded; 620 expected (570 to 670) June 2017: 630 expected (580 to 680)");

    [Fact]
    public void Its_lists_name_places_and_are_as_long_as_asked()
    {
        string text = TextOf(SampleTown.Forecast(), new() { Top = 2, Context = [SampleTown.Context()] });

        AssertInOrder(
            text,
            "By zone",
            $"{Markup} 481 480 460 to 505",
            $"{SampleTown.South} 151 150 130 to 175",
            "The busiest cells",
            $"1 {SampleTown.Formula}, {Markup}",
            "c34",
            "Cells that are falling",
            "Near <i>Oberdorf</i>");
        Assert.DoesNotContain("c33", text, StringComparison.Ordinal);
    }

    [Fact]
    public void It_says_what_the_covariates_taught_and_claims_no_cause() => AssertInOrder(
        TextOf(SampleTown.Forecast()), $"Using bars {Markup}", "25% smaller", "noise", "not causes", "÷2", "×4");

    [Fact]
    public void That_of_an_impact_has_both_curves_and_claims_no_cause() => AssertInOrder(
        TextOf(SampleTown.Impact()),
        "The finding −40%",
        "−50% to −25%",
        "What happened 60",
        "does not prove a cause",
        "Recorded Expected without the intervention",
        "April 2017: 103 recorded; 99 expected May 2017: 60 recorded; 100 expected (80 to 120)",
        "the ring of 3 km");

    [Fact]
    public void That_of_streets_lists_junctions_and_segments_apart_with_their_excess() => AssertInOrder(
        TextOf(SampleStreets.Forecast()),
        "4 segments and 1 junction on 1.2 km of street",
        "of the streets' length",
        "The worst junctions",
        "Expected Chance of 1 or more Recorded so far Typical Excess",
        $"1 {SampleStreets.Crossing} 0.9 59% 6 0.1 +0.8",
        "The worst streets",
        "2 Main Street, near Mill Lane 0.4 33% 6 0.1 +0.3",
        "4 Mill Lane, near Main Street under 0.01 under 1% 0 0.1 −0.1");

    [Fact]
    public void Where_events_are_rare_trust_rests_on_the_ranking_or_else_on_the_total()
    {
        var streets = SampleStreets.Forecast();
        var layer = streets.Layers[0] with { TrackRecord = streets.Layers[0].TrackRecord! with { BusiestShare = null } };

        AssertInOrder(TextOf(streets), "How far to trust it 58% of past events fell in the tenth", "expected to hold 61%");
        string withoutShares = TextOf(streets with { Layers = [layer] }, new() { Overwrite = true });
        AssertInOrder(withoutShares, "How far to trust it 50% of past totals");
    }

    [Fact]
    public void A_place_without_events_of_its_own_is_not_said_to_rise() =>
        Assert.DoesNotContain("rising", TextOf(SampleStreets.Forecast()), StringComparison.OrdinalIgnoreCase);

    [Fact]
    public void With_harm_the_answers_and_lists_follow_it() => AssertInOrder(
        TextOf(SampleStreets.WithHarm()),
        "their harm is 3.8 (0 to 21)",
        "half of the harm",
        "It expects a harm of 2.5",
        "The worst streets",
        "Expected harm Expected",
        "1 Main Street, near Mill Lane 2.5 0.12",
        "3 Main Street, near Mill Lane 0.4 0.4");

    [Fact]
    public void A_backtest_of_harm_gives_its_scores()
    {
        var result = Backtest();
        var harm = new Statistics.HarmScore { Coverage = 0.9, BusiestCoverage = 0.7, ExpectedTotal = 120, ActualTotal = 140 };
        var layer = result.Layers[0] with { Backtest = result.Layers[0].Backtest! with { Harm = harm } };

        AssertInOrder(TextOf(result with { Layers = [layer] }), "Expected in all 120 Actual in all 140", "90%", "most 70%");
    }

    [Fact]
    public void It_names_an_input_without_its_folders()
    {
        const string Input = "/home/ada/secret plan/area.shp";
        var result = Prediction() with { Notes = [$"Repaired {Input}."], Settings = [new("area", Input)] };

        string page = PageOf(result, new() { Inputs = [Input] });

        Assert.Contains("Repaired area.shp.", page, StringComparison.Ordinal);
        Assert.DoesNotContain("secret plan", page, StringComparison.Ordinal);
    }

    [Fact]
    public void No_bound_is_called_sure()
    {
        string page = PageOf(Prediction());

        Assert.Contains("a count can still fall below it", page, StringComparison.Ordinal);
        Assert.DoesNotContain("surely", page, StringComparison.OrdinalIgnoreCase);
    }

    [Theory]
    [InlineData("adaptive", true)]
    [InlineData("paper", false)]
    public void Only_the_adaptive_method_claims_to_cover_the_next_period(string method, bool claims)
    {
        var result = Prediction() with { Settings = [new("method", method)] };

        var written = ResultFiles.Write(result, [folder.PathOf("report.html"), folder.PathOf("map.svg")]);

        Assert.All(written.Paths.Select(File.ReadAllText), text =>
        {
            Assert.Equal(claims, text.Contains("meant to", StringComparison.Ordinal));
            Assert.Equal(!claims, text.Contains("does not guarantee", StringComparison.Ordinal));
        });
    }

    [Theory]
    [InlineData("javascript:alert(1)//{z}/{x}/{y}")]
    [InlineData("file:///tiles/{z}/{x}/{y}.png")]
    [InlineData("https://tiles.example; script-src */{z}/{x}/{y}")]
    [InlineData("https://tiles.example/map.png")]
    public void A_base_map_that_is_no_template_of_web_tiles_is_refused(string address)
    {
        var options = new WriteOptions { Basemap = address };

        var error = Assert.Throws<GeoIntensityException>(() => ResultFiles.Check([folder.PathOf("report.html")], options));

        Assert.Equal(FailureKind.Usage, error.Kind);
    }

    private static void AssertInOrder(string text, params string[] parts)
    {
        foreach (string part in parts)
        {
            int start = text.IndexOf(part, StringComparison.Ordinal);
            Assert.True(start >= 0, $"No \"{part}\" in: {text}");
            text = text[(start + part.Length)..];
        }
    }

    [GeneratedRegex(@"(?:<[^>]*>|\s)+")]
    private static partial Regex TagsAndSpaces();

    private string PageOf(AnalysisResult result, WriteOptions? options = null) =>
        File.ReadAllText(ResultFiles.Write(result, [folder.PathOf("report.html")], options).Paths[0]);

    /// <summary>A name that had become a tag would be missing from this.</summary>
    private string TextOf(AnalysisResult result, WriteOptions? options = null)
    {
        string body = PageOf(result with { Notes = [] }, options).Split(["<main>", "</main>"], StringSplitOptions.None)[1];
        return WebUtility.HtmlDecode(TagsAndSpaces().Replace(body, " "));
    }
}
