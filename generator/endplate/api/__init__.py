"""The jobs, as `import endplate` offers them. The commands are thin wrappers round these."""
