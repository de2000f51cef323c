"""The tee kind's side of the protocol, gathered for the registry."""

from endplate.connections.kind import Checking, Kind
from endplate.connections.tee.check import check_tee
from endplate.connections.tee.entry import TeeEntry

TEE = Kind(name="tee", checking=Checking(entry=TeeEntry, check=check_tee))
