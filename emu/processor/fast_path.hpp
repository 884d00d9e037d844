#pragma once

namespace rc4000 {

class FastPath {};

}  // namespace rc4000
