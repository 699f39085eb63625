using System.Runtime.InteropServices;
using System.Text.Json;
using Isaar.Api.OData.Querying;

namespace Isaar.Api.OData;

/// <summary>
/// The stored member for each chosen field of the objects that are being written, outermost first. Most fields are absent,
/// and asking for each by name would read the whole object every time.
/// </summary>
internal sealed class Members
{
    private JsonElement[] found = new JsonElement[128];
    private int count;

    /// <summary>Undefined if the object has no such member.</summary>
    public JsonElement this[int place] => found[place];

    /// <returns>The place of the first field's member; the others follow it.</returns>
    public int Open(Selection[] fields, JsonElement holder)
    {
        var first = count;
        count += fields.Length;
        if (count > found.Length)
        {
            Array.Resize(ref found, 2 * count);
        }

        found.AsSpan(first..count).Clear();
        if (holder.ValueKind == JsonValueKind.Object)
        {
            var last = -1;
            foreach (var member in holder.EnumerateObject())
            {
                if (IndexOf(fields, JsonMarshal.GetRawUtf8PropertyName(member), last + 1) is var index and >= 0)
                {
                    found[first + (last = index)] = member.Value;
                }
            }
        }

        return first;
    }

    public void Close(Selection[] fields) => count -= fields.Length;

    // Members are stored in the order of the fields, but nothing promises it.
    private static int IndexOf(Selection[] fields, ReadOnlySpan<byte> name, int likely)
    {
        for (var i = likely; i < likely + fields.Length; i++)
        {
            var index = i < fields.Length ? i : i - fields.Length;
            if (name.SequenceEqual(fields[index].Field.JsonName.EncodedUtf8Bytes))
            {
                return index;
            }
        }

        return -1;
    }
}
