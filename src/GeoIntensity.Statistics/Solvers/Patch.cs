using System.Runtime.CompilerServices;
using GeoIntensity.Statistics.Bases;

namespace GeoIntensity.Statistics.Solvers;

/// <summary>
/// A window of a model, copied out under the numbers of its <see cref="DesignMatrix"/>. It can be edited and refitted
/// without touching the model, and its memory follows the window, not the grid. For one thread.
/// </summary>
internal sealed class Patch
{
    /// <summary>A window at the boundary has half the cells of one inland. A new patch would need a new solver too.</summary>
    private const int Room = 2;

    private LassoFit source;

    /// <summary>Makes room for the design's present window, and some to spare for later ones.</summary>
    public Patch(DesignMatrix design, LassoFit source)
    {
        this.source = source;
        Design = design;
        BlockCapacity = design.Blocks * Room;
        ColumnCapacity = design.Columns * Room;
        Problem = source.Problem with
        {
            Exposure = new Block[BlockCapacity],
            Totals = new Block[BlockCapacity],
            Leeway = new Block[BlockCapacity],
            Penalty = new double[ColumnCapacity],
        };
        Start = new LassoFit(Problem);
        Fit = new LassoFit(Problem);
    }

    public DesignMatrix Design { get; }

    public int BlockCapacity { get; }

    public int ColumnCapacity { get; }

    /// <summary>May be edited.</summary>
    public PoissonLasso Problem { get; }

    /// <summary>The model's fit, as it was copied.</summary>
    public LassoFit Start { get; }

    /// <summary>What a solver moves.</summary>
    public LassoFit Fit { get; }

    public bool HasRoom => Design.Blocks <= BlockCapacity && Design.Columns <= ColumnCapacity;

    /// <summary>The number here of a slot of the model, which must lie in the window.</summary>
    public int SlotOf(int wholeSlot) =>
        (Array.BinarySearch(Design.Window.Blocks, wholeSlot / Lanes.Count) * Lanes.Count) + (wholeSlot % Lanes.Count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int WholeSlot(int slot) => (Design.Window.Blocks[slot / Lanes.Count] * Lanes.Count) + (slot % Lanes.Count);

    /// <summary>Copies the design's present window out of a fit of the whole model.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Load(LassoFit from)
    {
        source = from;
        for (int block = 0; block < Design.Blocks; block++)
        {
            CopyCounts(block);
            Start.CopyBlock(block, from, Design.Window.Blocks[block]);
        }

        for (int column = 0; column < Design.Columns; column++)
        {
            Problem.Penalty[column] = from.Problem.Penalty[Design.WholeColumn(column)];
            Start.Theta[column] = from.Theta[Design.WholeColumn(column)];
        }

        Restart();
    }

    /// <summary>Takes the fit back to the start.</summary>
    public void Restart()
    {
        Start.Eta.AsSpan(0, Design.Blocks).CopyTo(Fit.Eta);
        Start.SmoothMean.AsSpan(0, Design.Blocks).CopyTo(Fit.SmoothMean);
        Start.Excess.AsSpan(0, Design.Blocks).CopyTo(Fit.Excess);
        Start.Theta.AsSpan(0, Design.Columns).CopyTo(Fit.Theta);
    }

    /// <summary>Takes back the edits to a block's counts and to the penalties of its functions.</summary>
    public void Undo(int block)
    {
        CopyCounts(block);
        foreach (var (column, _) in Design.EntriesIn(block))
        {
            Problem.Penalty[column] = source.Problem.Penalty[Design.WholeColumn(column)];
        }

        Fit.SmoothMean[block] = Start.SmoothMean[block];
        Fit.Excess[block] = Start.Excess[block];
    }

    /// <summary>Writes the fit into the one that it was copied from.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Store()
    {
        for (int block = 0; block < Design.Blocks; block++)
        {
            source.CopyBlock(Design.Window.Blocks[block], Fit, block);
        }

        for (int column = 0; column < Design.Movable; column++)
        {
            source.Theta[Design.WholeColumn(column)] = Fit.Theta[column];
        }
    }

    /// <summary>Brings Φθ at a slot within ±limit, by cutting back the functions that carry it furthest.</summary>
    public void Tame(int slot, double limit)
    {
        double eta = Fit.Eta.Values()[slot];
        for (double cap = limit; Math.Abs(eta) > limit; cap /= 2)
        {
            eta = 0;
            foreach (var (column, entry) in Design.EntriesIn(slot / Lanes.Count))
            {
                double value = Design.ValueOf(entry, slot % Lanes.Count);
                if (value != 0)
                {
                    Fit.Theta[column] = Math.Clamp(Fit.Theta[column], -cap / value, cap / value);
                    eta += value * Fit.Theta[column];
                }
            }
        }

        // Φθ is summed anew, as it may have been too large to correct accurately.
        Array.Clear(Fit.Eta);
        for (int column = 0; column < Design.Columns; column++)
        {
            Design.AddTo(Fit.Eta, column, Fit.Theta[column]);
        }

        for (int block = 0; block < Design.Blocks; block++)
        {
            Fit.Refresh(block);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CopyCounts(int block)
    {
        int wholeBlock = Design.Window.Blocks[block];
        Problem.Exposure[block] = source.Problem.Exposure[wholeBlock];
        Problem.Totals[block] = source.Problem.Totals[wholeBlock];
        Problem.Leeway[block] = source.Problem.Leeway[wholeBlock];
    }
}
