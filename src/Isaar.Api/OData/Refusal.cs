using Isaar.Api.Http;
using Isaar.Graph.Common;

namespace Isaar.Api.OData;

internal static class Refusal
{
    public static ProblemException Bad(Message message) => new(StatusCodes.Status400BadRequest, message);

    public static ProblemException NotFound(Message message) => new(StatusCodes.Status404NotFound, message);

    /// <summary>Valid OData that this service does not offer.</summary>
    public static ProblemException Unsupported(Message message) => new(StatusCodes.Status501NotImplemented, message);

    /// <param name="construct">As a request spells it, such as <c>$crossjoin</c>.</param>
    public static ProblemException Unsupported(string construct) =>
        Unsupported(new Message("odata-unsupported", construct));
}
