namespace Isaar.Graph;

/// <summary>A failure whose message is written for the user: it names the cause and the way out.</summary>
internal class IsaarException(string message, Exception? cause = null) : Exception(message, cause);
