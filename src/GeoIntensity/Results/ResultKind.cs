namespace GeoIntensity;

/// <summary>The question that a result answers.</summary>
public enum ResultKind
{
    /// <summary>The cells or streets alone, without events.</summary>
    Grid,

    /// <summary>What to expect after the record.</summary>
    Prediction,

    /// <summary>How predictions did on held-out counts.</summary>
    Backtest,

    /// <summary>What treated places saw against what they would have seen.</summary>
    Impact,

    /// <summary>The places that expect most, within a budget.</summary>
    HotSpots,

    /// <summary>Where the last periods held far more than was forecast.</summary>
    Alerts,
}
