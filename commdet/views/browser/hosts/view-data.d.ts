// biome-ignore lint/suspicious/noExplicitAny: until the types are written
type ViewData = any;
