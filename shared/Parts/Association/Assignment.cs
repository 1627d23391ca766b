using System;
using MeshTrack.Numerics;

namespace MeshTrack.Association;

/// <summary>
/// Optimal assignment over the pairs that passed a gate, by shortest augmenting paths. A row may stay unassigned at no
/// cost, so only pairs of negative cost are worth adding. Work follows the number of pairs, not rows times columns.
/// </summary>
internal sealed class Assignment
{
    public const int None = -1;

    /// <summary>The answer: each row's column, or <see cref="None"/>.</summary>
    public readonly short[] ColumnOf;

    /// <summary>The number of rows that have no column.</summary>
    public int Unassigned;

    // The pairs of row r are _firstPair[r] up to _firstPair[r + 1].
    private readonly int[] _firstPair;
    private readonly short[] _pairColumn;
    private readonly float[] _pairCost;
    private readonly float[] _heldCost;

    private readonly short[] _rowOf;
    private readonly short[] _nobody;
    private readonly float[] _price;

    // One search: the columns reached, the settled ones first, and the shortest path to each.
    private readonly short[] _reached;
    private readonly float[] _distance;
    private readonly short[] _viaRow;
    private readonly float[] _viaCost;
    private int _reachedCount;

    private int _rows, _pairs;

    // The cheapest column of the row being built, at its present price.
    private int _bestColumn;
    private float _bestCost;

    public Assignment(int maxRows, int maxColumns, int maxPairs)
    {
        ColumnOf = new short[maxRows];
        _firstPair = new int[maxRows + 1];
        _heldCost = new float[maxRows];
        _pairColumn = new short[maxPairs];
        _pairCost = new float[maxPairs];
        _rowOf = new short[maxColumns];
        _price = new float[maxColumns];
        _reached = new short[maxColumns];
        _distance = new float[maxColumns];
        _viaRow = new short[maxColumns];
        _viaCost = new float[maxColumns];
        _nobody = new short[maxColumns];
        for (int column = 0; column < maxColumns; column++)
        {
            _nobody[column] = None;
            _distance[column] = Scalar.Huge;
        }
    }

    public void Begin(int columns)
    {
        _rows = _pairs = Unassigned = 0;
        _bestCost = 0;
        Array.Copy(_nobody, _rowOf, columns);
        Array.Clear(_price, 0, columns);
    }

    /// <summary>Adds a pair to the row being built. False when there is no room.</summary>
    public bool AddPair(int column, float cost)
    {
        int pair = _pairs;
        if (pair == _pairCost.Length) return false;
        _pairColumn[pair] = (short)column;
        _pairCost[pair] = cost;
        _pairs = pair + 1;
        cost -= _price[column];
        if (_bestCost <= cost) return true;
        _bestCost = cost;
        _bestColumn = column;
        return true;
    }

    /// <summary>Ends the row being built. <see cref="ColumnOf"/> is then optimal for all rows so far.</summary>
    public void EndRow()
    {
        int row = _rows, column = _bestColumn;
        _rows = row + 1;
        _firstPair[_rows] = _pairs;
        if (_bestCost != 0 && _rowOf[column] == None)
        {
            // Most rows simply take their best column, which is free and so has no price.
            ColumnOf[row] = (short)column;
            _rowOf[column] = (short)row;
            _heldCost[row] = _bestCost;
        }
        else
        {
            ColumnOf[row] = None;
            if (_bestCost == 0) Unassigned++;
            else Search(row);
        }

        _bestCost = 0;
    }

    private void Search(int row)
    {
        _reachedCount = 0;
        Relax(row, 0, 0);

        // A path ends at a free column, or with some row giving up its column.
        float length = 0;
        int quitter = row, end = None, settled = 0;
        while (settled < _reachedCount)
        {
            int column = TakeNearest(settled);
            if (length <= _distance[column]) break;
            int holder = _rowOf[column];
            if (holder == None)
            {
                end = column;
                length = _distance[column];
                break;
            }

            float toHolder = _distance[column] - _heldCost[holder] + _price[column];
            if (toHolder < length)
            {
                length = toHolder;
                quitter = holder;
            }

            settled++;
            Relax(holder, toHolder, settled);
        }

        for (int i = 0; i < _reachedCount; i++)
        {
            int column = _reached[i];
            if (i < settled) _price[column] += _distance[column] - length;
            _distance[column] = Scalar.Huge;
        }

        if (end == None)
        {
            end = ColumnOf[quitter];
            ColumnOf[quitter] = None;
            Unassigned++;
        }

        Augment(end);
    }

    private void Relax(int row, float toRow, int settled)
    {
        for (int pair = _firstPair[row], last = _firstPair[row + 1]; pair < last; pair++)
        {
            int column = _pairColumn[pair];
            float distance = toRow + _pairCost[pair] - _price[column];
            if (_distance[column] == Scalar.Huge) _reached[_reachedCount++] = (short)column;
            else if (_distance[column] <= distance || IsSettled(column, settled)) continue;
            _distance[column] = distance;
            _viaRow[column] = (short)row;
            _viaCost[column] = _pairCost[pair];
        }
    }

    /// <summary>Rounding can seem to shorten a settled path, and following that would make a cycle.</summary>
    private bool IsSettled(int column, int settled)
    {
        for (int i = 0; i < settled; i++)
        {
            if (_reached[i] == column) return true;
        }

        return false;
    }

    /// <summary>Moves the nearest unsettled column to the place <paramref name="settled"/>, and returns it.</summary>
    private int TakeNearest(int settled)
    {
        short nearest = _reached[settled];
        for (int i = settled + 1; i < _reachedCount; i++)
        {
            short column = _reached[i];
            if (_distance[nearest] <= _distance[column]) continue;
            _reached[i] = nearest;
            nearest = column;
        }

        _reached[settled] = nearest;
        return nearest;
    }

    private void Augment(int column)
    {
        while (column != None)
        {
            int row = _viaRow[column];
            int vacated = ColumnOf[row];
            ColumnOf[row] = (short)column;
            _heldCost[row] = _viaCost[column];
            _rowOf[column] = (short)row;
            column = vacated;
        }
    }
}
