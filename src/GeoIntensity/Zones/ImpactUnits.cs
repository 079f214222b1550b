using GeoIntensity.Grids;

namespace GeoIntensity.Zones;

/// <summary>
/// Gives whole units to the sites and the ring: on streets, and where rows name their cell in place of a location.
/// </summary>
internal static class ImpactUnits
{
    /// <summary>By unit, the index of its piece, or what <see cref="TreatedArea.UntreatedAt"/> gives.</summary>
    public static int[] Of(TreatedArea area, IGrid grid, CancellationToken cancellation)
    {
        var overlaps = (
            from piece in area.Pieces.Index()
            from shared in CellShares.Of(grid, piece.Item.Shape, cancellation)
            select new UnitOverlap(
                shared.Cell, piece.Index, piece.Item.Site, shared.Area / grid.Cells[shared.Cell].Area)).ToList();
        int[] pieces = [.. Enumerable.Range(0, grid.Cells.Count)
            .Select(unit => grid.Cells[unit].Center)
            .Select(at => area.UntreatedAt(at.X, at.Y))];

        // A unit is treated where half of it is. One that is partly treated, or half in the ring, is no comparison.
        foreach (var ofUnit in overlaps.GroupBy(overlap => overlap.Unit))
        {
            var inSites = ofUnit.Where(overlap => overlap.Site is not null).ToList();
            if (inSites.Sum(overlap => overlap.Share) >= 0.5)
            {
                pieces[ofUnit.Key] = inSites.MaxBy(overlap => overlap.Share)!.Piece;
            }
            else if (inSites.Count > 0 || ofUnit.Sum(overlap => overlap.Share) >= 0.5)
            {
                pieces[ofUnit.Key] = ofUnit.Except(inSites).MaxBy(overlap => overlap.Share)?.Piece ?? TreatedArea.LeftOut;
            }
        }

        // A site too small to hold half of any unit takes the one that it covers most, such as a camera's segment.
        bool IsTreated(int unit) => pieces[unit] >= 0 && area.Pieces[pieces[unit]].Site is not null;
        foreach (var ofPiece in overlaps.Where(overlap => overlap.Site is not null).GroupBy(overlap => overlap.Piece))
        {
            var largest = ofPiece.MaxBy(overlap => overlap.Share)!;
            if (!ofPiece.Any(overlap => pieces[overlap.Unit] == ofPiece.Key) && !IsTreated(largest.Unit))
            {
                pieces[largest.Unit] = ofPiece.Key;
            }
        }

        return pieces;
    }

    private sealed record UnitOverlap(int Unit, int Piece, string? Site, double Share);
}
