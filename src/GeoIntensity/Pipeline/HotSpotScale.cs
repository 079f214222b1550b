using GeoIntensity.Checks;
using GeoIntensity.Grids;
using GeoIntensity.HotSpots;
using GeoIntensity.Messages;

namespace GeoIntensity.Pipeline;

/// <summary>Settles what the spots are, how large, and how many of them a budget pays for.</summary>
internal sealed class HotSpotScale
{
    private const double DefaultShare = 0.05;

    /// <summary>In metres.</summary>
    private const double DefaultWidth = 200, DefaultCorridor = 400;

    /// <summary>Default discs are narrower or wider where fewer or more than these would cover the area.</summary>
    private const double FewestDiscs = 100, MostDiscs = 100_000;

    /// <summary>An area or length that a user has read off a map may exceed ours by this share.</summary>
    private const double Leeway = 0.005;

    /// <summary>A budget of which less than this share is spent is worth a word.</summary>
    private const double LeastSpent = 0.8;

    private readonly List<Diagnostic> findings = [];
    private readonly double mapSize;

    public HotSpotScale(HotSpotOptions wishes, AnalysisOptions options, CountedEvents counted)
    {
        mapSize = counted.Frame.Grid.Cells.Areas.Sum();
        bool namesCells = Array.Exists(counted.Sources, source => source.Source.Traits.NamesCells);
        Shape = options switch
        {
            { Streets: not null } => wishes.Junctions ? HotSpotShape.Junction : HotSpotShape.Corridor,
            _ when namesCells || options is { Cells: not null } or { H3Resolution: not null } => HotSpotShape.Cell,
            _ => HotSpotShape.Disc,
        };
        Size = Shape switch
        {
            HotSpotShape.Disc => Width(wishes.SpotSize, RoundedCoordinates.LeastWidth(counted.Counts.Pass)),
            HotSpotShape.Corridor =>
                new Choice<double> { Value = wishes.SpotSize ?? DefaultCorridor, Automatic = wishes.SpotSize is null },
            _ => wishes.SpotSize is null ? null : throw HotSpotMessages.SizeOfFixedSpots(),
        };
        var budget = wishes.Budget ?? HotSpotBudget.Share(DefaultShare);
        Budget = new Choice<HotSpotBudget> { Value = budget, Automatic = wishes.Budget is null };
        if (!Limit.CountsSpots && Limit.Amount > (1 + Leeway) * mapSize)
        {
            throw HotSpotMessages.MoreThanMap(Budget.Value, InUnitOfBudget(mapSize, Math.Round));
        }

        bool shapesCells = options is { CellSize: not null } or { Exposure: not null } or { Covariates.Count: > 0 };
        if (Shape == HotSpotShape.Disc && shapesCells)
        {
            findings.Add(HotSpotMessages.CellOptionsIgnored());
        }
    }

    public HotSpotShape Shape { get; }

    /// <summary>In metres: a disc's width, or a corridor's least length.</summary>
    public Choice<double>? Size { get; }

    public Choice<HotSpotBudget> Budget { get; private set; }

    public SpotLimit Limit => Budget.Value switch
    {
        { Kind: BudgetKind.Share, Amount: var share } => new(share * mapSize, CountsSpots: false),
        var budget => new(budget.Amount, budget.Kind == BudgetKind.Spots),
    };

    /// <summary>The whole map, as a multiple of the budget.</summary>
    public double MapInBudgets => Limit.CountsSpots ? double.PositiveInfinity : mapSize / Limit.Amount;

    public IReadOnlyList<Diagnostic> Findings => findings;

    public IEnumerable<Setting> Settings
    {
        get
        {
            yield return new Setting("budget", Budget.Value.ToString(), Budget.Automatic);
            if (Size is not null)
            {
                yield return new Setting("spot_size_m", Size.Value, Size.Automatic);
            }
        }
    }

    /// <summary>Refuses a budget that does not pay for the best spot. The default one is raised to that spot.</summary>
    public void RequireRoomFor(SpotStep best)
    {
        if (Limit.Holds(Limit.CostOf(best), multiple: 1))
        {
            return;
        }

        if (!Budget.Automatic)
        {
            throw HotSpotMessages.LessThanSpot(Budget.Value, InUnitOfBudget(best.Size, Math.Ceiling), hasSize: Size is not null);
        }

        Budget = Budget with { Value = HotSpotBudget.Spots(1) };
        findings.Add(HotSpotMessages.DefaultRaised());
    }

    /// <summary>The spots' share of the map. Says so where there were too few to spend the budget on.</summary>
    public double Spend(List<SpotStep> spots, bool noneIsLeft)
    {
        if (noneIsLeft && spots.Sum(Limit.CostOf) < (Limit.CountsSpots ? 1 : LeastSpent) * Limit.Amount)
        {
            findings.Add(HotSpotMessages.Unspent(Budget.Value, spots.Count, isGiven: !Budget.Automatic));
        }

        return Math.Min(1, spots.Sum(spot => spot.Size) / mapSize);
    }

    private Choice<double> Width(double? given, double leastForRounding)
    {
        if (given is { } width)
        {
            findings.AddRange(width < leastForRounding ? [HotSpotMessages.NarrowerThanRounding(width, leastForRounding)] : []);
            return DiscPicker.AreaOf(width) <= mapSize ? new() { Value = width } : throw HotSpotMessages.SpotBeyondMap(width);
        }

        double WidthOf(double discs) => Math.Sqrt(mapSize / discs / DiscPicker.AreaOf(1));
        static double RoundedUp(double least) => DefaultCellSize.RoundWidthsFrom(Math.BitDecrement(least)).First();

        double forArea = RoundedUp(Math.Clamp(DefaultWidth, WidthOf(MostDiscs), WidthOf(FewestDiscs)));
        width = RoundedUp(Math.Max(forArea, leastForRounding));
        if (width != DefaultWidth)
        {
            findings.Add(width > forArea ? HotSpotMessages.WidthForRounding(width) : HotSpotMessages.WidthForArea(width));
        }

        return new Choice<double> { Value = width, Automatic = true };
    }

    /// <summary>To three digits.</summary>
    private HotSpotBudget InUnitOfBudget(double size, Func<double, double> round)
    {
        double amount = Budget.Value.Kind == BudgetKind.Share ? size / mapSize : size;
        double digit = Math.Pow(10, Math.Floor(Math.Log10(amount)) - 2);
        return Budget.Value with { Amount = round(amount / digit) * digit };
    }
}
